// Parses and evaluates arithmetic by recursive descent.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

// Each rule reads from *at, and leaves it after what it has read.
static double sum(const char **at);

static double factor(const char **at) {
    double value = 0;
    if (**at == '(') {
        ++*at;
        value = sum(at);
        ++*at;
        return value;
    }
    for (; isdigit((unsigned char)**at); ++*at) value = value * 10 + (**at - '0');
    return value;
}

static double product(const char **at) {
    double value = factor(at);
    while (**at == '*' || **at == '/') {
        char op = *(*at)++;
        double right = factor(at);
        value = op == '*' ? value * right : value / right;
    }
    return value;
}

static double sum(const char **at) {
    double value = product(at);
    while (**at == '+' || **at == '-') {
        char op = *(*at)++;
        double right = product(at);
        value = op == '+' ? value + right : value - right;
    }
    return value;
}

int main(int argc, char **argv) {
    double total = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        char text[80];
        snprintf(text, sizeof text, "(%ld+17)*(3-(40/(2+6)))+12*%ld-(100-7*(8+1))/4;", i % 1000,
                 i % 37);
        const char *at = text;
        total += sum(&at);
    }
    printf("%.2f\n", total);
}
