// A generator gives each number's prime factors; counts the smooth and the square-free numbers.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long rest, trial;
} Factors;

static bool next_factor(Factors *f, long *factor) {
    if (f->rest == 1) return false;
    while (f->trial * f->trial <= f->rest && f->rest % f->trial != 0) f->trial++;
    *factor = f->trial * f->trial <= f->rest ? f->trial : f->rest;
    f->rest /= *factor;
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long smooth = 0, square_free = 0;
    for (long i = 2, n = atol(argv[1]); i < n; i++) {
        Factors factors = {i, 2};
        long largest = 1;
        bool repeated = false;
        for (long factor; next_factor(&factors, &factor); largest = factor)
            repeated |= factor == largest;
        smooth += largest < 100;
        square_free += !repeated;
    }
    printf("%ld smooth, %ld square-free\n", smooth, square_free);
}
