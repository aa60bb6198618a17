/* Visits every ordering of a row of cards, and tallies the derangements and the zigzags. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST = 16 };

static void swap(int *a, int *b) {
    int kept = *a;
    *a = *b;
    *b = kept;
}

static bool advance(int *cards, int size) {
    int pivot = size - 2, other = size - 1;
    while (pivot >= 0 && cards[pivot] > cards[pivot + 1]) pivot--;
    if (pivot < 0) return false;
    while (cards[other] < cards[pivot]) other--;
    swap(&cards[pivot], &cards[other]);
    for (int i = pivot + 1, j = size - 1; i < j; i++, j--) swap(&cards[i], &cards[j]);
    return true;
}

static bool is_deranged(const int *cards, int size) {
    int fixed = 0;
    for (int i = 0; i < size; i++) fixed += cards[i] == i;
    return fixed == 0;
}

static bool is_zigzag(const int *cards, int size) {
    int i = 1;
    while (i < size && (cards[i] > cards[i - 1]) == (i % 2 == 1)) i++;
    return i == size;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int size = strtol(argv[1], NULL, 10), cards[MOST];
    if (size < 1 || size > MOST) return 2;
    for (int i = 0; i < size; i++) cards[i] = i;
    long all = 0, deranged = 0, zigzags = 0;
    do {
        all++;
        deranged += is_deranged(cards, size);
        zigzags += is_zigzag(cards, size);
    } while (advance(cards, size));
    printf("%ld orderings, %ld derangements, %ld zigzags\n", all, deranged, zigzags);
    return 0;
}
