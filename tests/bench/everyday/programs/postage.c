// Prices parcels per item from a table of zones, and catches unknown zones and empty parcels.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *zone;
    int grams, items;
} Parcel;

static bool per_item(Parcel parcel, long *price) {
    static const struct {
        const char *zone;
        int rate;
    } rates[] = {{"home", 300}, {"near", 750}, {"far", 1900}};
    for (int i = 0; i < 3; i++) {
        if (strcmp(rates[i].zone, parcel.zone) != 0) continue;
        if (parcel.items == 0) return false;
        *price = (rates[i].rate + 2 * parcel.grams) / parcel.items;
        return true;
    }
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    static const char *zones[] = {"home", "near", "home", "far", "home", "moon", "near"};
    long total = 0, refused = 0;
    for (long i = 0; i < n; i++) {
        long price;
        if (per_item((Parcel){zones[i % 7], 100 + i * 37 % 900, i % 23}, &price))
            total += price;
        else
            refused++;
    }
    printf("total %ld, %ld refused\n", total, refused);
}
