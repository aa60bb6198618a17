// Reads a definition of Takeuchi's function in a tiny Lisp, and evaluates it by walking the tree.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { NUMBER, NAME, MINUS, LESS, IF, CALL } Kind;

typedef struct Node {
    Kind kind;
    double value;
    int variable;
    const struct Node *args[3];
} Node;

static const char source[] =
    "(if (< y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) z)";
static Node nodes[sizeof source];
static int node_count;
static const Node *body;

static const Node *read_node(const char **at) {
    Node *node = &nodes[node_count++];
    *at += strspn(*at, " ");
    const char *token = *at;
    *at += strcspn(token, " )");
    if (isdigit((unsigned char)*token)) {
        node->kind = NUMBER;
        node->value = strtod(token, NULL);
    } else if (*token != '(') {
        node->kind = NAME;
        node->variable = *token - 'x';
    } else {
        node->kind = token[1] == '-'                  ? MINUS
                     : token[1] == '<'                ? LESS
                     : strncmp(token, "(if ", 4) == 0 ? IF
                                                      : CALL;
        for (int i = 0; **at != ')'; i++) node->args[i] = read_node(at);
        ++*at;
    }
    return node;
}

static double eval(const Node *node, const double *env) {
    switch (node->kind) {
    case NUMBER: return node->value;
    case NAME: return env[node->variable];
    case MINUS: return eval(node->args[0], env) - eval(node->args[1], env);
    case LESS: return eval(node->args[0], env) < eval(node->args[1], env);
    case IF: return eval(node->args[eval(node->args[0], env) != 0 ? 1 : 2], env);
    case CALL: break;
    }
    double values[3];
    for (int i = 0; i < 3; i++) values[i] = eval(node->args[i], env);
    return eval(body, values);
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fprintf(stderr, "usage: lisp X Y Z\n");
        return 2;
    }
    double values[3];
    for (int i = 0; i < 3; i++) values[i] = strtod(argv[i + 1], NULL);
    const char *at = source;
    body = read_node(&at);
    printf("(tak %.0f %.0f %.0f) is %.0f\n", values[0], values[1], values[2], eval(body, values));
    return 0;
}
