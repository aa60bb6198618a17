/* Simulates a vending machine that gives change from its own coins and is refilled now and then. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COINS = 5, SNACKS = 4 };

typedef struct {
    int stock[SNACKS], tubes[COINS];
} Contents;
typedef struct {
    Contents contents;
    double takings;
    long sold_out, no_change;
} Machine;

static const double coins[COINS] = {100, 50, 20, 10, 5};
static const struct {
    const char *name;
    double price;
} snacks[SNACKS] = {{"crisps", 85}, {"cola", 130}, {"gum", 45}, {"nuts", 160}};
static const Contents full = {{40, 40, 40, 40}, {10, 40, 60, 50, 50}};

/* Returns what is still owed. */
static double make_change(int *tubes, double owed) {
    for (int i = 0; i < COINS; i++) {
        int given = owed / coins[i];
        if (given > tubes[i]) given = tubes[i];
        tubes[i] -= given;
        owed -= given * coins[i];
    }
    return owed;
}

static void serve(Machine *m, int choice, int pounds) {
    if (m->contents.stock[choice] == 0) {
        m->sold_out++;
        return;
    }
    int tubes[COINS];
    memcpy(tubes, m->contents.tubes, sizeof tubes);
    tubes[0] += pounds;
    if (make_change(tubes, pounds * 100 - snacks[choice].price) > 0) {
        m->no_change++;
        return;
    }
    memcpy(m->contents.tubes, tubes, sizeof tubes);
    m->contents.stock[choice]--;
    m->takings += snacks[choice].price;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long customers = strtol(argv[1], NULL, 10), seed = 88;
    Machine m = {.contents = full};
    for (long i = 0; i < customers; i++) {
        seed = seed * 48271 % 2147483647;
        int wanted = seed % 4, paid = ceil(snacks[wanted].price / 100) + seed / 4 % 2;
        if (seed / 8 % 120 == 0) m.contents = full;
        serve(&m, wanted, paid);
    }
    printf("took %.0f; %ld found it sold out, %ld could get no change\n", m.takings, m.sold_out,
           m.no_change);
    return 0;
}
