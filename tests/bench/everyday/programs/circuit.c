// Clocks a circuit of logic gates, given as a netlist, whose last four wires feed back to its
// inputs.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { AND, OR, XOR, NAND, NOR } Kind;
typedef struct {
    Kind kind;
    int a, b;
} Gate;

static bool output(const Gate *gate, const bool *wires) {
    bool a = wires[gate->a], b = wires[gate->b];
    switch (gate->kind) {
    case AND: return a && b;
    case OR: return a || b;
    case XOR: return a != b;
    case NAND: return !(a && b);
    default: return !(a || b);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *names[] = {"and", "or", "xor", "nand", "nor"};
    char netlist[] =
        "xor 0 4,and 1 2,or 3 5,nand 6 7,xor 8 2,nor 1 9,xor 5 3,xor 10 1,nand 9 7,xor 12 6";
    Gate gates[16];
    int count = 0;
    for (char *line = strtok(netlist, ","); line; line = strtok(NULL, ",")) {
        char name[8];
        Gate gate = {0};
        sscanf(line, "%7s %d %d", name, &gate.a, &gate.b);
        while (strcmp(names[gate.kind], name) != 0) gate.kind++;
        gates[count++] = gate;
    }
    bool wires[32] = {false, false, true, false, false};
    long high = 0;
    for (long tick = 0, n = atol(argv[1]); tick < n; tick++) {
        wires[0] = tick % 7 < 3;
        for (int i = 0; i < count; i++) wires[5 + i] = output(&gates[i], wires);
        high += wires[4 + count];
        memcpy(wires + 1, wires + 1 + count, 4 * sizeof *wires);
    }
    printf("high for %ld ticks, latches %d%d%d%d\n", high, wires[1], wires[2], wires[3], wires[4]);
}
