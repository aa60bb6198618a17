// Rings up scanned labels, retrying each lookup, and tells smudged codes from those not in the
// catalogue.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { OK, SMUDGED, UNKNOWN } Status;
static const struct {
    const char *name;
    double cents;
} catalogue[] = {{"soap", 189}, {"rice", 240}, {"tea", 415}, {"jam", 329}, {"oats", 175}};
static const char *labels[] = {"0*2", "3*1", "1*12", "9*1",  "2*?", "4*3",
                               "#*1", "2*2", "1*1",  "17*4", "0*6"};

static Status price(const char *label, double *due) {
    const char *star = strchr(label, '*');
    char *end;
    long item = strtol(label, &end, 10);
    if (end != star) return SMUDGED;
    long quantity = strtol(star + 1, &end, 10);
    if (*end) return SMUDGED;
    if (item >= 5) return UNKNOWN;
    *due = catalogue[item].cents * quantity;
    return OK;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    double cents = 0, due = 0;
    long smudged = 0, unknown = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        Status status;
        for (int attempt = 0; attempt < 2; attempt++) {
            status = price(labels[i % 11], &due);
            if (status == OK) break;
        }
        if (status == OK)
            cents += due;
        else if (status == SMUDGED)
            smudged++;
        else
            unknown++;
    }
    printf("%.0f cents, %ld smudged, %ld unknown\n", cents, smudged, unknown);
}
