// The most valuable load that fits in a knapsack, by dynamic programming.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long weight;
    double worth;
} Item;

int main(int argc, char **argv) {
    long count = atol(argv[1]), capacity = count * 12;
    Item *items = malloc(count * sizeof *items);
    for (long i = 0; i < count; i++) items[i] = (Item){5 + i * 37 % 61, 10 + i * 91 % 173};
    double *best = calloc(capacity + 1, sizeof *best);
    for (long i = 0; i < count; i++) {
        Item item = items[i];
        for (long room = capacity; room >= item.weight; room--) {
            double with = best[room - item.weight] + item.worth;
            best[room] = with > best[room] ? with : best[room];
        }
    }
    printf("best value %.0f\n", best[capacity]);
}
