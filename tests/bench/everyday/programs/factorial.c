// The digits of a large factorial, by long multiplication in base 10,000.
#include <stdio.h>
#include <stdlib.h>

enum { BASE = 10000 };

// A number is the array of its digits in that base, the least significant first.
static long times(long *digits, long count, long factor) {
    long carry = 0;
    for (long i = 0; i < count; i++) {
        long product = digits[i] * factor + carry;
        digits[i] = product % BASE;
        carry = product / BASE;
    }
    for (; carry > 0; carry /= BASE) digits[count++] = carry % BASE;
    return count;
}

int main(int argc, char **argv) {
    long n = atol(argv[1]), *digits = malloc((2 * n + 1) * sizeof *digits), count = 1, sum = 0;
    digits[0] = 1;
    for (long factor = 2; factor <= n; factor++) count = times(digits, count, factor);
    for (long i = 0; i < count; i++)
        for (long rest = digits[i]; rest > 0; rest /= 10) sum += rest % 10;
    long length = 4 * (count - 1) + snprintf(NULL, 0, "%ld", digits[count - 1]);
    printf("%ld digits, which sum to %ld\n", length, sum);
}
