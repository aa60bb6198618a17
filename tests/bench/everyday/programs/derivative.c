// Differentiates an expression tree three times, and evaluates each derivative along an interval.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { NUM, X, ADD, MUL } Op;

typedef struct Expr {
    Op op;
    double value;
    const struct Expr *left, *right;
} Expr;

static const Expr *node(Expr contents) {
    Expr *e = malloc(sizeof *e);
    if (!e) exit(1);
    *e = contents;
    return e;
}

static const Expr *num(double value) { return node((Expr){NUM, value, NULL, NULL}); }
static const Expr *add(const Expr *a, const Expr *b) { return node((Expr){ADD, 0, a, b}); }
static const Expr *mul(const Expr *a, const Expr *b) { return node((Expr){MUL, 0, a, b}); }
static bool is(const Expr *e, double value) { return e->op == NUM && e->value == value; }
static const Expr *plus(const Expr *a, const Expr *b) {
    return is(a, 0) ? b : is(b, 0) ? a : add(a, b);
}

static const Expr *times(const Expr *a, const Expr *b) {
    return is(a, 0) || is(b, 0) ? num(0) : is(a, 1) ? b : is(b, 1) ? a : mul(a, b);
}

static const Expr *derive(const Expr *e) {
    switch (e->op) {
    case NUM: return num(0);
    case X: return num(1);
    case ADD: return plus(derive(e->left), derive(e->right));
    default: return plus(times(derive(e->left), e->right), times(e->left, derive(e->right)));
    }
}

static double evaluate(const Expr *e, double at) {
    switch (e->op) {
    case NUM: return e->value;
    case X: return at;
    case ADD: return evaluate(e->left, at) + evaluate(e->right, at);
    default: return evaluate(e->left, at) * evaluate(e->right, at);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long points = strtol(argv[1], NULL, 10);
    const Expr *x = node((Expr){X, 0, NULL, NULL});
    const Expr *front = mul(add(mul(x, x), num(1)), add(mul(num(3), x), num(2)));
    const Expr *back = mul(add(x, num(5)), add(mul(x, mul(x, x)), num(-4)));
    const Expr *e = mul(front, back);
    printf("means of the derivatives:");
    for (int order = 1; order <= 3; order++) {
        e = derive(e);
        double sum = 0;
        for (long i = 0; i < points; i++) sum += evaluate(e, (double)i / points);
        printf(" %.5f", sum / points);
    }
    putchar('\n');
    return 0;
}
