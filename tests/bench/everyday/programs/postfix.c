// Evaluates a postfix condition of flags for many users, with a stack of bools.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { FLAG, NOT, AND, OR, XOR } Op;
typedef struct {
    Op op;
    int index;
} Step;

static const Step code[] = {{FLAG, 0}, {FLAG, 1}, {AND, 0},  {FLAG, 2}, {NOT, 0},
                            {OR, 0},   {FLAG, 3}, {FLAG, 4}, {XOR, 0},  {AND, 0},
                            {FLAG, 1}, {NOT, 0},  {FLAG, 4}, {AND, 0},  {OR, 0}};

static bool holds(const bool *flags) {
    bool stack[16] = {false};
    int top = 0;
    for (size_t i = 0; i < sizeof code / sizeof *code; i++) {
        Op op = code[i].op;
        if (op == FLAG) {
            stack[top++] = flags[code[i].index];
        } else if (op == NOT) {
            stack[top - 1] = !stack[top - 1];
        } else {
            bool b = stack[--top], a = stack[top - 1];
            stack[top - 1] = op == AND ? a && b : op == OR ? a || b : a != b;
        }
    }
    return stack[0];
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long count = 0;
    for (long i = 0; i < n; i++)
        count += holds((bool[]){i % 2 == 0, i % 3 == 0, i % 5 < 2, i % 7 < 3, i % 11 < 6});
    printf("%ld users match\n", count);
}
