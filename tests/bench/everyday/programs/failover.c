// Asks mirrors in turn for a price until one gives a usable reply, retrying each, and counts the
// failures.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *item;
    int price;
} Offer;
typedef struct {
    const char *name;
    int period;
    Offer prices[5];
} Mirror;

static const Mirror mirrors[] = {
    {"east", 3, {{"tea", 4}, {"rice", 2}, {"salt", 1}}},
    {"west", 5, {{"tea", 5}, {"oil", 9}, {"salt", 1}, {"flour", 3}}},
    {"north", 7, {{"rice", 3}, {"oil", 8}, {"flour", 2}}},
};

static bool ask(const Mirror *mirror, const char *item, long tick, int *price) {
    if (tick % mirror->period == 0) return false;
    for (const Offer *offer = mirror->prices; offer->item; offer++) {
        if (strcmp(offer->item, item) != 0) continue;
        *price = offer->price;
        return true;
    }
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *wanted[] = {"tea", "rice", "oil", "salt", "flour", "tea", "saffron", "rice"};
    long spent = 0, failures = 0;
    for (long tick = 0, n = atol(argv[1]); tick < n; tick++) {
        int price = 0;
        for (int m = 0; m < 3; m++) {
            bool ok = false;
            for (int attempt = 0; attempt < 2 && !ok; attempt++)
                ok = ask(&mirrors[m], wanted[tick % 8], tick, &price);
            if (ok) break;
            failures++;
        }
        spent += price;
    }
    if (spent == 0) {
        fputs("every mirror is down\n", stderr);
        return 1;
    }
    printf("spent %ld, %ld failures\n", spent, failures);
}
