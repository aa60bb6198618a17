// The largest rectangle under a skyline, with a stack of the buildings that are still rising.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long start;
    double height;
} Bar;
typedef struct {
    Bar *stack;
    long depth;
    double best;
} State;

// Pops what is at least `height` tall, and measures the rectangles that end at `here`.
static long close_bars(State *state, long here, double height) {
    long start = here;
    while (state->depth > 0 && state->stack[state->depth - 1].height >= height) {
        Bar top = state->stack[--state->depth];
        double area = top.height * (here - top.start);
        if (area > state->best) state->best = area;
        start = top.start;
    }
    return start;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]), seed = 5;
    double *heights = malloc(n * sizeof *heights);
    for (long i = 0; i < n; i++) {
        heights[i] = seed % 100;
        seed = seed * 16807 % 2147483647;
    }
    State state = {malloc(n * sizeof(Bar)), 0, 0};
    for (long i = 0; i < n; i++) {
        long start = close_bars(&state, i, heights[i]);
        state.stack[state.depth++] = (Bar){start, heights[i]};
    }
    long standing = state.depth;
    close_bars(&state, n, 0);
    printf("area %.0f, %ld left standing\n", state.best, standing);
}
