// Assembles and runs a program for a one-instruction computer, which sums triangular numbers by
// counting.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINES = 9, CELLS = 5, CODE_SIZE = LINES * 3 };

static const char *const source[LINES][4] = {
    {"outer", "j", "j", "copy"},        {"copy", "i", "zero", "move"},
    {"move", "zero", "j", "clear"},     {"clear", "zero", "zero", "inner"},
    {"inner", "j", "sum", "count"},     {"count", "one", "j", "next"},
    {"again", "zero", "zero", "inner"}, {"next", "one", "i", "stop"},
    {"back", "zero", "zero", "outer"},
};
static const char *const cells[CELLS] = {"i", "j", "sum", "one", "zero"};

static int address(const char *name) {
    for (int i = 0; i < LINES; i++)
        if (strcmp(source[i][0], name) == 0) return i * 3;
    for (int i = 0; i < CELLS; i++)
        if (strcmp(cells[i], name) == 0) return CODE_SIZE + i;
    return -1;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long memory[CODE_SIZE + CELLS] = {0};
    for (int i = 0; i < CODE_SIZE; i++) memory[i] = address(source[i / 3][i % 3 + 1]);
    memory[address("i")] = strtol(argv[1], NULL, 10);
    memory[address("one")] = 1;

    long steps = 0;
    for (long pc = 0; pc >= 0; steps++) {
        long a = memory[pc], b = memory[pc + 1];
        long result = memory[b] - memory[a];
        pc = result <= 0 ? memory[pc + 2] : pc + 3;
        memory[b] = result;
    }
    printf("halted after %ld steps with the sum %ld\n", steps, -memory[address("sum")]);
    return 0;
}
