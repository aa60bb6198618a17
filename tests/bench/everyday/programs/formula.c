// Builds the tree of a formula, and evaluates it at many points.
#include <stdio.h>
#include <stdlib.h>

typedef enum { ADD, MULTIPLY, LARGER, NEGATE, CONSTANT, X } Kind;
typedef struct Node {
    Kind kind;
    double value;
    struct Node *left, *right;
} Node;

static Node *grow(int depth, long id) {
    Node *node = malloc(sizeof *node);
    if (depth == 0)
        *node = (Node){id % 3 == 0 ? CONSTANT : X, .value = id % 7 / 4.0};
    else if (id % 5 == 4)
        *node = (Node){NEGATE, .left = grow(depth - 1, id * 2)};
    else
        *node = (Node){(id + depth) % 3, 0, grow(depth - 1, id * 2), grow(depth - 1, id * 2 + 1)};
    return node;
}

static double larger(double a, double b) { return a > b ? a : b; }

static double evaluate(const Node *node, double x) {
    switch (node->kind) {
    case CONSTANT: return node->value;
    case X: return x;
    case NEGATE: return -evaluate(node->left, x);
    case ADD: return evaluate(node->left, x) + evaluate(node->right, x);
    case MULTIPLY: return evaluate(node->left, x) * evaluate(node->right, x);
    default: return larger(evaluate(node->left, x), evaluate(node->right, x));
    }
}

int main(int argc, char **argv) {
    long n = atol(argv[1]);
    Node *tree = grow(9, 1);
    double total = 0;
    for (long i = 0; i < n; i++) total += evaluate(tree, (double)i / n);
    printf("%.6f\n", total / n);
}
