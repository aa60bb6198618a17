// Finds the best order in which to burst a row of balloons, each paying its value times its
// neighbours'.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: balloons COUNT\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), n = count + 2;
    double *values = calloc(n, sizeof *values);
    // best[gap][left] is the most that the balloons between left and left + gap can pay.
    double(*best)[n] = calloc(n, sizeof *best);
    if (!values || !best) return 1;

    long seed = 77;
    double worth = 0;
    values[0] = values[n - 1] = 1;
    for (long i = 1; i <= count; i++) {
        values[i] = seed % 99 + 1;
        worth += values[i];
        seed = seed * 48271 % 2147483647;
    }

    for (long gap = 2; gap < n; gap++) {
        for (long left = 0; left < n - gap; left++) {
            double ends = values[left] * values[left + gap], most = 0;
            for (long k = 1; k < gap; k++) {
                double pay = best[k][left] + best[gap - k][left + k] + ends * values[left + k];
                if (pay > most) most = pay;
            }
            best[gap][left] = most;
        }
    }
    printf("%ld balloons worth %.0f pay at most %.0f\n", count, worth, best[n - 1][0]);
    free(values);
    free(best);
    return 0;
}
