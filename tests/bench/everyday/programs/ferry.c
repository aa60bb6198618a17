// Finds the heaviest load of vehicles that a ferry can take, by branch and bound.
#include <stdio.h>
#include <stdlib.h>

enum { VEHICLES = 16, LIMIT = 15000 };

static int search(const int *weights, int index, int load, int left, int best) {
    if (load > LIMIT || load + left <= best) return best;
    if (index == VEHICLES) return load;
    int weight = weights[index];
    best = search(weights, index + 1, load + weight, left - weight, best);
    return search(weights, index + 1, load, left - weight, best);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long total = 0, full = 0;
    for (long trip = 0; trip < n; trip++) {
        int weights[VEHICLES], sum = 0;
        for (int i = 0; i < VEHICLES; i++) {
            weights[i] = 800 + (trip + 5) * (i + 3) * (i + 11) * 31 % 2003;
            sum += weights[i];
        }
        int load = search(weights, 0, 0, sum, 0);
        total += load;
        full += load == LIMIT;
    }
    printf("%ld kg carried, %ld full trips\n", total, full);
}
