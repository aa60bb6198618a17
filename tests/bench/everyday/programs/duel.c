// Works out how much the first player wins when two take cards in turn from either end of a row.
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 77;
    if (count < 1) return 2;
    double *cards = malloc(count * sizeof *cards), *leads = malloc(count * sizeof *leads);
    if (!cards || !leads) return 1;
    double total = 0;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        leads[i] = cards[i] = seed % 100 + 1;
        total += cards[i];
    }
    for (long length = 2; length <= count; length++) {
        for (long i = 0; i <= count - length; i++) {
            double take_left = cards[i] - leads[i + 1];
            double take_right = cards[i + length - 1] - leads[i];
            leads[i] = take_left > take_right ? take_left : take_right;
        }
    }
    printf("the first player takes %.0f of %.0f, a lead of %.0f\n", (total + leads[0]) / 2, total,
           leads[0]);
    free(cards);
    free(leads);
    return 0;
}
