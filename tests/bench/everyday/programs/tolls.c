/* Bills the vehicles that pass a road's toll gates, and reports the rush hour and best customers.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 65536, PLATE = 12 };
enum { CAR, VAN, LORRY };

typedef struct {
    char plate[PLATE];
    int class, hour;
} Passage;
typedef struct {
    const char *plate;
    double due;
} Bill;

static const double prices[] = {250, 400, 900};
static const int classes[] = {CAR, CAR, CAR, VAN, LORRY};
static Bill bills[SLOTS];

static Bill *bill(const char *plate) {
    unsigned hash = 2166136261u;
    for (const char *c = plate; *c; c++) hash = (hash ^ (unsigned char)*c) * 16777619u;
    unsigned i = hash % SLOTS;
    while (bills[i].plate && strcmp(bills[i].plate, plate) != 0) i = (i + 1) % SLOTS;
    if (!bills[i].plate) bills[i].plate = plate;
    return &bills[i];
}

static double toll(const Passage *p) {
    return prices[p->class] * (p->hour >= 7 && p->hour < 10 ? 1.5 : 1);
}

static int most_first(const void *a, const void *b) {
    const Bill *x = a, *y = b;
    if (x->due != y->due) return x->due < y->due ? 1 : -1;
    return strcmp(x->plate, y->plate);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 66, hours[24] = {0};
    if (count < 10) return 2;
    Passage *passages = malloc(count * sizeof *passages);
    if (!passages) return 1;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        int vehicle = seed % 20011;
        snprintf(passages[i].plate, PLATE, "%c-%d", 'A' + vehicle % 8, 10000 + vehicle);
        passages[i].class = classes[vehicle % 5];
        passages[i].hour = seed / 20011 % 13 + seed / 260143 % 12;
    }
    for (long i = 0; i < count; i++) {
        bill(passages[i].plate)->due += toll(&passages[i]);
        hours[passages[i].hour]++;
    }

    int vehicles = 0, rush = 0;
    double total = 0;
    for (int i = 0; i < SLOTS; i++) {
        if (!bills[i].plate) continue;
        total += bills[i].due;
        bills[vehicles++] = bills[i];
    }
    qsort(bills, vehicles, sizeof *bills, most_first);
    for (int hour = 1; hour < 24; hour++)
        if (hours[hour] > hours[rush]) rush = hour;

    for (int i = 0; i < 3; i++) printf("%s owes %.0f\n", bills[i].plate, bills[i].due);
    printf("busiest hour %d, with %ld passages\n", rush, hours[rush]);
    printf("%d vehicles owe %.0f, median %.1f\n", vehicles, total,
           (bills[(vehicles - 1) / 2].due + bills[vehicles / 2].due) / 2);
    free(passages);
    return 0;
}
