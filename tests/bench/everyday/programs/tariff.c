/* Parses a pricing rule in prefix notation into a tree, and evaluates it for many parcels. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { ADD, SUBTRACT, MULTIPLY, LESS, MIN, MAX, IF, NUMBER, FIELD } Op;
typedef struct Node {
    Op op;
    double value;
    int field;
    const struct Node *child[3];
} Node;

static const char *operators[] = {"+", "-", "*", "<", "min", "max", "if"};
static const char *fields[] = {"weight", "distance", "value"};
static Node nodes[64];
static int used;

static int find(const char *token, const char **names, int count) {
    for (int i = 0; i < count; i++)
        if (strcmp(token, names[i]) == 0) return i;
    return -1;
}

static const Node *parse(const char *token) {
    Node *node = &nodes[used++];
    int op = find(token, operators, IF + 1);
    if (isdigit((unsigned char)token[0])) {
        *node = (Node){.op = NUMBER, .value = strtod(token, NULL)};
    } else if (op < 0) {
        *node = (Node){.op = FIELD, .field = find(token, fields, 3)};
    } else {
        node->op = op;
        for (int i = 0; i < (op == IF ? 3 : 2); i++) node->child[i] = parse(strtok(NULL, " "));
    }
    return node;
}

static double evaluate(const Node *node, const double *parcel) {
    const Node *a = node->child[0], *b = node->child[1], *c = node->child[2];
    switch (node->op) {
    case NUMBER: return node->value;
    case FIELD: return parcel[node->field];
    case ADD: return evaluate(a, parcel) + evaluate(b, parcel);
    case SUBTRACT: return evaluate(a, parcel) - evaluate(b, parcel);
    case MULTIPLY: return evaluate(a, parcel) * evaluate(b, parcel);
    case LESS: return evaluate(a, parcel) < evaluate(b, parcel);
    case MIN: return fmin(evaluate(a, parcel), evaluate(b, parcel));
    case MAX: return fmax(evaluate(a, parcel), evaluate(b, parcel));
    case IF: return evaluate(evaluate(a, parcel) != 0 ? b : c, parcel);
    }
    return 0;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10);
    char rule[] = "+ max 300 * weight 45 + if < 500 distance * 2 - distance 500 0 "
                  "if < value 1000 0 min 900 * 3 - value 1000";
    const Node *tree = parse(strtok(rule, " "));
    double total = 0, least = INFINITY, most = 0;
    for (long i = 0; i < count; i++) {
        double parcel[] = {1 + i * 7 % 30, i * 131 % 1200, i * 977 % 1500};
        double price = evaluate(tree, parcel);
        total += price;
        if (price < least) least = price;
        if (price > most) most = price;
    }
    printf("%ld parcels cost %.0f, from %.0f to %.0f\n", count, total, least, most);
    return 0;
}
