// Splits a row of books, kept in order, into shelves so that the bookcase is as low as it can be.
#include <stdio.h>
#include <stdlib.h>

static const double shelf_width = 90;

typedef struct {
    double width, height;
} Book;

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 12;
    Book *books = malloc(count * sizeof *books);
    double *lowest = malloc((count + 1) * sizeof *lowest);
    if (!books || !lowest) return 1;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        books[i] = (Book){2 + seed % 7, 15 + seed % 19};
    }

    lowest[0] = 0;
    for (long n = 1; n <= count; n++) {
        double width = 0, height = 0, best = lowest[n - 1] + books[n - 1].height;
        for (long from = n - 1; from >= 0 && width + books[from].width <= shelf_width; from--) {
            width += books[from].width;
            if (books[from].height > height) height = books[from].height;
            if (lowest[from] + height < best) best = lowest[from] + height;
        }
        lowest[n] = best;
    }
    printf("%ld books need %.0f cm, and the first half %.0f cm\n", count, lowest[count],
           lowest[count / 2]);
    free(books);
    free(lowest);
    return 0;
}
