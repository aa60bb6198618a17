// Runs Conway's prime-making FRACTRAN program, keeping the number as an array of prime exponents.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { PRIMES = 10, RULES = 14 };

typedef struct {
    double gives[PRIMES], takes[PRIMES];
} Rule;

static const int primes[PRIMES] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29};

static void exponents(long n, double *out) {
    for (int i = 0; i < PRIMES; i++)
        for (out[i] = 0; n % primes[i] == 0; n /= primes[i]) out[i]++;
}

static bool applies(const Rule *rule, const double *registers) {
    for (int i = 0; i < PRIMES; i++)
        if (registers[i] < rule->takes[i]) return false;
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long steps = strtol(argv[1], NULL, 10);
    char *source = "17/91 78/85 19/51 23/38 29/33 77/29 95/23 77/19 1/17 11/13 13/11 15/2 1/7 55/1";
    Rule program[RULES];
    for (int i = 0; i < RULES; i++) {
        exponents(strtol(source, &source, 10), program[i].gives);
        exponents(strtol(source + 1, &source, 10), program[i].takes);
    }

    double registers[PRIMES], last = 0;
    long found = 0;
    exponents(2, registers);
    for (long step = 0; step < steps; step++) {
        const Rule *rule = program;
        while (!applies(rule, registers)) rule++;
        double sum = 0;
        for (int i = 0; i < PRIMES; i++) {
            registers[i] += rule->gives[i] - rule->takes[i];
            sum += registers[i];
        }
        if (sum == registers[0]) {
            found++;
            last = registers[0];
        }
    }
    printf("%ld primes, up to %.0f; registers", found, last);
    for (int i = 0; i < PRIMES; i++) printf(" %.0f", registers[i]);
    putchar('\n');
    return 0;
}
