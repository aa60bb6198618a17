// Assembles a program for a machine with named registers, and runs it.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 16 };
typedef enum { SET, COPY, ADD, SUB, MUL, MOD, JNZ } Op;
typedef struct {
    Op op;
    char a[8], b[8];
    double constant;
} Step;
typedef struct {
    const char *name;
    double value;
} Register;

static const char *op_names[] = {"set", "copy", "add", "sub", "mul", "mod", "jnz"};
static const char *source[] = {"set i 0",   "set sum 0", "copy t i", "mul t i", "mod t seven",
                               "add sum t", "add i one", "copy t i", "sub t n", "jnz t 2"};
static Register registers[SLOTS];

// The register of that name, or the free slot where it belongs.
static Register *find(const char *name) {
    unsigned hash = 0;
    for (const char *p = name; *p; p++) hash = hash * 31 + *p;
    while (registers[hash % SLOTS].name && strcmp(registers[hash % SLOTS].name, name)) hash++;
    return &registers[hash % SLOTS];
}

static void store(const char *name, double value) { *find(name) = (Register){name, value}; }

int main(int argc, char **argv) {
    Step program[10] = {0};
    for (int i = 0; i < 10; i++) {
        char name[8];
        sscanf(source[i], "%7s %7s %7s", name, program[i].a, program[i].b);
        while (strcmp(op_names[program[i].op], name)) program[i].op++;
        program[i].constant = atof(program[i].b);
    }
    store("n", atof(argv[1]));
    store("one", 1);
    store("seven", 7);
    for (int pc = 0; pc < 10;) {
        const Step *step = &program[pc++];
        Register *a = find(step->a);
        if (step->op == JNZ) {
            if (a->value != 0) pc = step->constant;
            continue;
        }
        const Register *operand = find(step->b);
        double b = operand->name ? operand->value : step->constant;
        a->name = step->a;
        switch (step->op) {
        case ADD: a->value += b; break;
        case SUB: a->value -= b; break;
        case MUL: a->value *= b; break;
        case MOD: a->value = (long)a->value % (long)b; break;
        default: a->value = b;
        }
    }
    printf("sum %.0f\n", find("sum")->value);
}
