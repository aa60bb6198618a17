// Works out the most that hindsight could earn from one share with a limited number of trades.
#include <stdio.h>
#include <stdlib.h>

static double max(double a, double b) { return a > b ? a : b; }

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    long days = strtol(argv[1], NULL, 10), limit = strtol(argv[2], NULL, 10), seed = 11;
    const double fee = 5;
    double *prices = malloc(days * sizeof *prices), *best = calloc(days, sizeof *best);
    if (days < 1 || !prices || !best) return 1;

    double price = 10000;
    for (long d = 0; d < days; d++) {
        seed = seed * 48271 % 2147483647;
        prices[d] = price = max(100, price + seed % 101 - 50);
    }
    for (long trades = 1; trades <= limit; trades++) {
        double holding = -prices[0], cash = 0;
        for (long d = 0; d < days; d++) {
            cash = max(cash, holding + prices[d] - fee);
            holding = max(holding, best[d] - prices[d]);
            best[d] = cash;
        }
        if (trades == 1 || trades % 50 == 0) printf("%ld trades earn %.0f\n", trades, cash);
    }
    free(prices);
    free(best);
    return 0;
}
