// Interprets the syntax tree of a small imperative program, with its variables in a dict.
#include <stdio.h>
#include <stdlib.h>

typedef enum { NUMBER, VARIABLE, ADD, TIMES, MODULO, LESS, SET, THEN, IF, LOOP } Kind;
typedef enum { I, X, LOW, VARIABLES } Name;
typedef struct Node {
    Kind kind;
    long value;
    const struct Node *left, *right;
} Node;

static Node *node(Kind kind, const Node *left, const Node *right) {
    Node *made = malloc(sizeof *made);
    *made = (Node){kind, 0, left, right};
    return made;
}

static Node *leaf(Kind kind, long value) {
    Node *made = node(kind, NULL, NULL);
    made->value = value;
    return made;
}

static Node *num(long value) { return leaf(NUMBER, value); }
static Node *var(Name name) { return leaf(VARIABLE, name); }

static long eval(const Node *e, const long *env) {
    switch (e->kind) {
    case NUMBER: return e->value;
    case VARIABLE: return env[e->value];
    case ADD: return eval(e->left, env) + eval(e->right, env);
    case TIMES: return eval(e->left, env) * eval(e->right, env);
    case MODULO: return eval(e->left, env) % eval(e->right, env);
    case LESS: return eval(e->left, env) < eval(e->right, env);
    default: abort();
    }
}

static void run(const Node *s, long *env) {
    switch (s->kind) {
    case SET: env[s->left->value] = eval(s->right, env); break;
    case THEN:
        run(s->left, env);
        run(s->right, env);
        break;
    case IF:
        if (eval(s->left, env)) run(s->right, env);
        break;
    case LOOP:
        while (eval(s->left, env)) run(s->right, env);
        break;
    default: abort();
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    Node *mixed = node(ADD, node(TIMES, var(X), num(31)), var(I));
    Node *stir = node(SET, var(X), node(MODULO, mixed, num(10007)));
    Node *tally = node(SET, var(LOW), node(ADD, var(LOW), num(1)));
    Node *test = node(IF, node(LESS, var(X), num(2500)), tally);
    Node *step = node(SET, var(I), node(ADD, var(I), num(1)));
    Node *body = node(THEN, stir, node(THEN, test, step));
    long env[VARIABLES] = {[X] = 1};
    run(node(LOOP, node(LESS, var(I), num(atol(argv[1]))), body), env);
    printf("x is %ld, low %ld times\n", env[X], env[LOW]);
}
