// A generator gives the moves of the Towers of Hanoi, and its consumer adds up the work.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int disc, from, to;
} Move;
typedef void Consumer(Move move, void *context);

static long shift(int disc, int from, int to, int spare, Consumer *consume, void *context) {
    if (disc == 0) return 0;
    long before = shift(disc - 1, from, spare, to, consume, context);
    consume((Move){disc, from, to}, context);
    return before + 1 + shift(disc - 1, spare, to, from, consume, context);
}

static void add_work(Move move, void *work) {
    *(double *)work += move.disc * abs(move.to - move.from);
}

int main(int argc, char **argv) {
    double work = 0;
    long moves = shift(atoi(argv[1]), 0, 2, 1, add_work, &work);
    printf("%ld moves, work %.0f\n", moves, work);
}
