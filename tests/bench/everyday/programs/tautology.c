// Evaluates random formulas of logic on every row of their truth tables, and sorts them by the
// outcome.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { VARIABLES = 8, ROWS = 1 << VARIABLES, DEPTH = 5 };
typedef enum { AND, OR, IMPLIES, IFF, NOT, VAR } Op;
typedef struct Node {
    Op op;
    int index;
    const struct Node *left, *right;
} Node;

static Node pool[2 << DEPTH];
static int nodes;

static long next_random(long seed) { return seed * 48271 % 2147483647; }

static const Node *formula(long seed, int depth) {
    Node *node = &pool[nodes++];
    if (depth == 0) {
        *node = (Node){.op = VAR, .index = (int)(seed % VARIABLES)};
        return node;
    }
    node->op = (Op)(seed % 5);
    node->left = formula(next_random(seed + 1), depth - 1);
    if (node->op != NOT) node->right = formula(next_random(seed * 3 + 2), depth - 1);
    return node;
}

static bool holds(const Node *node, const bool *row) {
    switch (node->op) {
    case VAR: return row[node->index];
    case NOT: return !holds(node->left, row);
    case AND: return holds(node->left, row) && holds(node->right, row);
    case OR: return holds(node->left, row) || holds(node->right, row);
    case IMPLIES: return !holds(node->left, row) || holds(node->right, row);
    case IFF: return holds(node->left, row) == holds(node->right, row);
    }
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), seed = 17, always = 0, never = 0, total = 0;
    static bool rows[ROWS][VARIABLES];
    for (int bits = 0; bits < ROWS; bits++)
        for (int v = 0; v < VARIABLES; v++) rows[bits][v] = bits >> v & 1;

    for (long i = 0; i < n; i++) {
        seed = next_random(seed);
        nodes = 0;
        const Node *tree = formula(seed, DEPTH);
        int models = 0;
        for (int r = 0; r < ROWS; r++) models += holds(tree, rows[r]);
        always += models == ROWS;
        never += models == 0;
        total += models;
    }
    printf("%ld tautologies, %ld contradictions, %ld true rows in all\n", always, never, total);
    return 0;
}
