// Evaluates a formula in reverse Polish notation for many values of x.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double apply(char op, double a, double b) {
    return op == '+' ? a + b : op == '-' ? a - b : op == '*' ? a * b : a / b;
}

static double evaluate(char **tokens, int count, double x) {
    double stack[64] = {0};
    int depth = 0;
    for (int i = 0; i < count; i++) {
        const char *token = tokens[i];
        if (!token[1] && strchr("+-*/", token[0])) {
            depth--;
            stack[depth - 1] = apply(token[0], stack[depth - 1], stack[depth]);
        } else {
            stack[depth++] = strcmp(token, "x") == 0 ? x : atof(token);
        }
    }
    return stack[0];
}

int main(int argc, char **argv) {
    char formula[] = "x 3 + x 2 - * 7 / x x * 1 + / 4 x * + 0.5 -", *tokens[64];
    int count = 0;
    for (char *token = strtok(formula, " "); token; token = strtok(NULL, " "))
        tokens[count++] = token;
    double total = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) total += evaluate(tokens, count, i / 1000.0);
    printf("%.3f\n", total);
}
