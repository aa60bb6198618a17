// Prices the right to sell a share at any time, by working back through a binomial tree of its
// prices.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const struct { double spot, strike, rate, volatility; } terms = {100, 105, 0.04, 0.3};

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]);
    double up = exp(terms.volatility * sqrt(1.0 / n)), growth = exp(terms.rate / n);
    double chance = (growth - 1 / up) / (up - 1 / up);
    double *payoffs = malloc((2 * n + 1) * sizeof *payoffs),
           *values = malloc((n + 1) * sizeof *values);
    for (long net = -n; net <= n; net++)
        payoffs[n + net] = terms.strike - terms.spot * pow(up, net);
    for (long rises = 0; rises <= n; rises++) values[rises] = fmax(payoffs[2 * rises], 0);
    for (long step = n - 1; step >= 0; step--) {
        for (long rises = 0; rises <= step; rises++) {
            double held = (chance * values[rises + 1] + (1 - chance) * values[rises]) / growth;
            double sold = payoffs[n - step + 2 * rises];
            values[rises] = sold > held ? sold : held < 1e-12 ? 0 : held;
        }
    }
    printf("worth %.5f\n", values[0]);
}
