// Runs a short list of arithmetic instructions many times.
#include <stdio.h>
#include <stdlib.h>

enum { ADD, MUL, SUB, CAP, HALF };
struct {
    int op;
    double arg;
} code[] = {{ADD, 7}, {MUL, 3}, {SUB, 11}, {CAP, 100000}, {ADD, 0.5}, {HALF, 0}};

int main(int argc, char **argv) {
    double x = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        x += i;
        for (int j = 0; j < 6; j++) {
            double a = code[j].arg;
            switch (code[j].op) {
            case ADD: x += a; break;
            case MUL: x *= a; break;
            case SUB: x -= a; break;
            case CAP: x = x > a ? a : x; break;
            case HALF: x /= 2; break;
            }
        }
    }
    printf("%.10g\n", x);
}
