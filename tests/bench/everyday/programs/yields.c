// Finds the yield to maturity of many bonds by bisecting on their present value.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double present_value(double coupon, int years, double rate) {
    double value = 100;
    for (int y = 0; y < years; y++) value = (value + coupon) / (1 + rate);
    return value;
}

static double yield_of(double coupon, int years, double price) {
    double low = -0.5, high = 1;
    while (high - low > 1e-9) {
        double middle = low + (high - low) / 2;
        if (present_value(coupon, years, middle) > price)
            low = middle;
        else
            high = middle;
    }
    return low;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), seed = 2718, negative = 0;
    double least = INFINITY, most = -INFINITY, sum = 0;
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        double yield =
            100 * yield_of(1 + seed % 29 / 4.0, (int)(2 + seed % 19), 80 + seed % 401 / 10.0);
        if (yield < least) least = yield;
        if (yield > most) most = yield;
        sum += yield;
        negative += yield < 0;
    }
    printf("yields run from %.4f%% to %.4f%%, with a mean of %.4f%%; %ld are negative\n", least,
           most, sum / n, negative);
    return 0;
}
