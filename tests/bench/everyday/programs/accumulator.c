// Assembles and runs a one-register machine whose program counts primes by repeated subtraction.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { LOAD, STORE, ADD, SUB, JUMP, JZ, JP, HALT } Op;
typedef struct {
    Op op;
    int arg;
} Instruction;

static const char *const names[] = {"load", "store", "add", "sub", "jump", "jz", "jp", "halt"};

// Cells: 0 the candidate, 1 the divisor, 2 the count, 3 the constant one, 4 the limit.
static char source[] = "load 3;add 3;store 1\n"
                       "load 0;sub 1;jz 14\n"
                       "load 0;sub 1;jz 17;jp 7\n"
                       "load 1;add 3;store 1;jump 3\n"
                       "load 2;add 3;store 2\n"
                       "load 0;add 3;store 0;sub 4;jp 23;jump 0\n"
                       "halt 0";

static void assemble(Instruction *program) {
    for (char *name = strtok(source, " "); name; name = strtok(NULL, " ")) {
        Op op = LOAD;
        while (op != HALT && strcmp(names[op], name) != 0) op++;
        *program++ = (Instruction){op, (int)strtol(strtok(NULL, ";\n"), NULL, 10)};
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: accumulator LIMIT\n");
        return 2;
    }
    double limit = strtod(argv[1], NULL);
    Instruction program[32] = {0};
    assemble(program);

    double acc = 0, cells[] = {2, 0, 0, 1, limit};
    long steps = 0;
    for (int pc = 0; program[pc].op != HALT; steps++) {
        Instruction next = program[pc++];
        switch (next.op) {
        case LOAD: acc = cells[next.arg]; break;
        case STORE: cells[next.arg] = acc; break;
        case ADD: acc += cells[next.arg]; break;
        case SUB: acc -= cells[next.arg]; break;
        case JUMP: pc = next.arg; break;
        case JZ:
            if (acc == 0) pc = next.arg;
            break;
        case JP:
            if (acc > 0) pc = next.arg;
            break;
        case HALT: break;
        }
    }
    printf("%.0f primes up to %.0f, in %ld steps\n", cells[2], limit, steps);
    return 0;
}
