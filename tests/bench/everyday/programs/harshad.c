// A generator gives the numbers that their digit sums divide; finds the widest gap between them.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static long digit_sum(long x) {
    long sum = 0;
    for (; x > 0; x /= 10) sum += x % 10;
    return sum;
}

static bool next_harshad(long *x, long limit) {
    while (++*x <= limit)
        if (*x % digit_sum(*x) == 0) return true;
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long count = 0, last = 0, gap = 0;
    for (long x = 0; next_harshad(&x, n); last = x) {
        count++;
        if (x - last > gap) gap = x - last;
    }
    printf("%ld numbers, widest gap %ld\n", count, gap);
}
