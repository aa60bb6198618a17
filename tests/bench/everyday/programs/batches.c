// A generator packs orders into van loads by weight; reports the loads and the room left in them.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { LIMIT = 500 };
typedef struct {
    int weight, parcels;
} Load;

static bool next_load(long *order, long orders, Load *load) {
    *load = (Load){0, 0};
    for (; *order < orders; ++*order) {
        int weight = 5 + *order * 7919 % 113;
        if (load->weight + weight > LIMIT) break;
        load->weight += weight;
        load->parcels++;
    }
    return load->parcels > 0;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long order = 0, vans = 0, spare = 0, most = 0;
    for (Load load; next_load(&order, n, &load);) {
        vans++;
        spare += LIMIT - load.weight;
        if (load.parcels > most) most = load.parcels;
    }
    printf("%ld vans, %ld kg spare, at most %ld parcels\n", vans, spare, most);
}
