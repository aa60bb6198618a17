// Finds the yield of each bond in a portfolio from its price, by Newton's method.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int periods;
    double coupon, price;
} Bond;

static double yearly_percent(Bond bond) {
    double rate = 0.02, change = 1;
    while (fabs(change) > 0.000000001) {
        double discount = 1, worth = 0, slope = 0;
        for (int period = 1; period <= bond.periods; period++) {
            discount /= 1 + rate;
            double payment = period == bond.periods ? bond.coupon + 100 : bond.coupon;
            worth += payment * discount;
            slope -= period * payment * discount / (1 + rate);
        }
        change = (worth - bond.price) / slope;
        rate -= change;
    }
    return rate * 200;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10);
    double least = INFINITY, most = -INFINITY, sum = 0;
    for (long i = 0; i < count; i++) {
        double rate =
            yearly_percent((Bond){4 + i % 57, 1 + i % 23 / 8.0, 82 + i * 37 % 211 / 10.0});
        if (rate < least) least = rate;
        if (rate > most) most = rate;
        sum += rate;
    }
    printf("yields from %.4f to %.4f, mean %.4f\n", least, most, sum / count);
    return 0;
}
