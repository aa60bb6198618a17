// A generator of prices feeds another that smooths them; counts the large gaps.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long left, seed;
    double price;
} Prices;
typedef struct {
    Prices *source;
    double weight, average;
} Smoother;
typedef struct {
    double price, average;
} Quote;

static bool next_price(Prices *prices, double *price) {
    if (prices->left-- == 0) return false;
    prices->seed = prices->seed * 16807 % 2147483647;
    *price = prices->price += (prices->seed % 201 - 100) / 100.0;
    return true;
}

static bool next_quote(Smoother *smoother, Quote *quote) {
    if (!next_price(smoother->source, &quote->price)) return false;
    smoother->average += smoother->weight * (quote->price - smoother->average);
    quote->average = smoother->average;
    return true;
}

int main(int argc, char **argv) {
    Prices prices = {atol(argv[1]), 3, 100};
    Smoother smoother = {&prices, 0.125, 100};
    long alerts = 0;
    double widest = 0;
    for (Quote quote; next_quote(&smoother, &quote);) {
        double gap = fabs(quote.price - quote.average);
        alerts += gap > 2;
        if (gap > widest) widest = gap;
    }
    printf("%ld alerts, widest gap %.4f\n", alerts, widest);
}
