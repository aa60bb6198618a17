// Reports a co-operative's deliveries: the tonnes and rejects of each crop, and the biggest farms.
#include <stdio.h>
#include <stdlib.h>

enum { CROPS = 6, SLOTS = 1 << 14, TOP = 3 };

typedef struct {
    int crop, farm;
    double kilos, moisture;
} Delivery;

typedef struct {
    int id;
    long loads;
    double kilos;
} Farm;

static const char *const crops[CROPS] = {"barley", "beans", "maize", "oats", "rye", "wheat"};
static Farm farms[SLOTS];

static Farm *farm_of(int id) {
    unsigned at = id * 2654435761u % SLOTS;
    while (farms[at].id != 0 && farms[at].id != id) at = (at + 1) % SLOTS;
    farms[at].id = id;
    return &farms[at];
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: harvest DELIVERIES\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), r = 1789;
    Delivery *deliveries = calloc(count, sizeof *deliveries);
    if (!deliveries) return 1;
    for (long i = 0; i < count; i++) {
        deliveries[i] =
            (Delivery){r % CROPS, 1000 + r / 6 % 5000, 200 + r / 30000 % 9000, 10 + r % 13};
        r = r * 48271 % 2147483647;
    }

    double kilos[CROPS] = {0};
    long rejected[CROPS] = {0};
    for (long i = 0; i < count; i++) {
        const Delivery *load = &deliveries[i];
        if (load->moisture > 20) {
            rejected[load->crop]++;
            continue;
        }
        kilos[load->crop] += load->kilos;
        Farm *farm = farm_of(load->farm);
        farm->loads++;
        farm->kilos += load->kilos;
    }
    for (int c = 0; c < CROPS; c++)
        printf("%-7s %.3f t, %ld loads too damp\n", crops[c], kilos[c] / 1000, rejected[c]);

    Farm top[TOP + 1] = {0};
    for (int i = 0; i < SLOTS; i++) {
        int at = TOP;
        for (; at > 0 && top[at - 1].kilos < farms[i].kilos; at--) top[at] = top[at - 1];
        top[at] = farms[i];
    }
    for (int i = 0; i < TOP; i++)
        printf("farm %d: %.0f kg in %ld loads\n", top[i].id, top[i].kilos, top[i].loads);
    free(deliveries);
    return 0;
}
