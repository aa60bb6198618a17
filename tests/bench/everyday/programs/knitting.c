// Follows a knitting pattern row by row, and counts the stitches and the yarn that it takes.
#include <stdio.h>
#include <stdlib.h>

typedef enum { KNIT, PURL, INC, DEC, SLIP, TURN } Op;
typedef struct {
    Op op;
    int count;
} Step;

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    static const Step pattern[] = {{KNIT, 4}, {PURL, 2}, {INC, 3}, {KNIT, 6},
                                   {TURN, 0}, {PURL, 5}, {DEC, 2}, {SLIP, 1},
                                   {KNIT, 3}, {DEC, 1},  {INC, 2}, {TURN, 0}};
    long width = 40, yarn = 0;
    for (long i = 0; i < n; i++) {
        for (size_t s = 0; s < sizeof pattern / sizeof *pattern; s++) {
            int count = pattern[s].count;
            switch (pattern[s].op) {
            case KNIT: yarn += 3 * count; break;
            case PURL: yarn += 4 * count; break;
            case INC:
                width += count;
                yarn += 5 * count;
                break;
            case DEC:
                width -= count;
                yarn += 2;
                break;
            case SLIP: break;
            case TURN:
                yarn += width;
                if (width > 90) width = 40;
                break;
            }
        }
    }
    printf("%ld stitches wide, %ld mm of yarn\n", width, yarn);
}
