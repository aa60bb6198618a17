// The shortest round trip through some stops, abandoning each route once it is no better than the
// best.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST = 32 };
typedef struct {
    int x, y;
} Stop;
static int n;
static double blocks[MOST][MOST];
static bool visited[MOST];

static double search(int here, int count, double length, double best) {
    if (length + blocks[here][0] >= best) return best;
    if (count == n) return length + blocks[here][0];
    for (int next = 1; next < n; next++) {
        if (visited[next]) continue;
        visited[next] = true;
        best = search(next, count + 1, length + blocks[here][next], best);
        visited[next] = false;
    }
    return best;
}

int main(int argc, char **argv) {
    if (argc != 2 || (n = atoi(argv[1])) > MOST) return 2;
    Stop stops[MOST];
    for (int i = 0; i < n; i++)
        stops[i] = (Stop){(i * i * 37 + 11) % 101, (i * 59 + i * i * i) % 103};
    for (int a = 0; a < n; a++)
        for (int b = 0; b < n; b++)
            blocks[a][b] = abs(stops[a].x - stops[b].x) + abs(stops[a].y - stops[b].y);
    visited[0] = true;
    printf("%.0f blocks for %d stops\n", search(0, 1, 0, 1000000), n);
}
