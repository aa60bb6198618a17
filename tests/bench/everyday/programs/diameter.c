// Finds the longest path through a tree of pipes, working up from the leaves.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int parent, length;
} Pipe;

static long max(long a, long b) { return a > b ? a : b; }

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    Pipe *pipes = calloc(n, sizeof *pipes);
    if (!pipes) return 1;
    long *depths = calloc(n, sizeof *depths);
    if (!depths) return 1;
    for (long i = 0; i < n; i++) pipes[i] = (Pipe){max(0, i - 1 - i * 7919 % 97), 1 + i * 13 % 10};
    long longest = 0;
    for (long i = n - 1; i > 0; i--) {
        long reach = depths[i] + pipes[i].length, known = depths[pipes[i].parent];
        depths[pipes[i].parent] = max(known, reach);
        longest = max(longest, known + reach);
    }
    printf("depth %ld, longest path %ld\n", depths[0], longest);
    free(pipes);
    free(depths);
}
