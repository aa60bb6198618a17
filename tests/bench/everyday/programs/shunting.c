// Turns infix formulas into postfix with a stack of waiting operators, by the shunting-yard method.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 32 };
typedef struct {
    const char *items[MOST];
    int count;
} Tokens;
typedef struct {
    Tokens output, stack;
} Yard;

static void push(Tokens *tokens, const char *token) { tokens->items[tokens->count++] = token; }

static int rank(const char *token) {
    switch (token[0]) {
    case '+':
    case '-': return 1;
    case '*':
    case '/': return 2;
    default: return 0;
    }
}

// Moves operators of at least this rank from the stack to the output.
static void unwind(Yard *yard, int least) {
    while (yard->stack.count > 0 && rank(yard->stack.items[yard->stack.count - 1]) >= least)
        push(&yard->output, yard->stack.items[--yard->stack.count]);
}

static void shunt(Yard *yard, const char *token) {
    if (token[0] == '(') {
        push(&yard->stack, token);
    } else if (token[0] == ')') {
        unwind(yard, 1);
        yard->stack.count--;
    } else if (rank(token) == 0) {
        push(&yard->output, token);
    } else {
        unwind(yard, rank(token));
        push(&yard->stack, token);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    char texts[4][48] = {"a + b * ( c - d ) / e", "( ( rate + 1 ) * total - fee ) / 12",
                         "x * x + y * y - 2 * x * y", "p - ( q - ( r - ( s - t ) ) ) * 4"};
    Tokens formulas[4] = {0};
    for (int i = 0; i < 4; i++)
        for (char *token = strtok(texts[i], " "); token; token = strtok(NULL, " "))
            push(&formulas[i], token);
    char postfix[64] = "";
    long size = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        const Tokens *formula = &formulas[i % 4];
        Yard yard;
        yard.output.count = yard.stack.count = 0;
        for (int t = 0; t < formula->count; t++) shunt(&yard, formula->items[t]);
        unwind(&yard, 1);
        char *end = postfix;
        for (int t = 0; t < yard.output.count; t++) {
            if (t > 0) *end++ = ' ';
            end = stpcpy(end, yard.output.items[t]);
        }
        size += end - postfix;
    }
    printf("%ld characters, ending %s\n", size, postfix);
}
