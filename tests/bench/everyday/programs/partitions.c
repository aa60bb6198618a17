// A generator gives every way to write n as a sum; counts those whose parts all differ.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long all, distinct;
} Tally;
typedef void Visit(const int *parts, int count, Tally *tally);

static void extend(int rest, int largest, int *parts, int count, Visit *visit, Tally *tally) {
    if (rest == 0) visit(parts, count, tally);
    for (int part = 1; part <= rest && part <= largest; part++) {
        parts[count] = part;
        extend(rest - part, part, parts, count + 1, visit, tally);
    }
}

static void record(const int *parts, int count, Tally *tally) {
    int i = 1;
    while (i < count && parts[i] != parts[i - 1]) i++;
    tally->all++;
    tally->distinct += i == count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = atoi(argv[1]);
    Tally tally = {0};
    extend(n, n, malloc(n * sizeof(int)), 0, record, &tally);
    printf("%ld partitions, %ld into distinct parts\n", tally.all, tally.distinct);
}
