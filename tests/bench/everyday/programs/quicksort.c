// Ranks players by score with a recursive quicksort.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long id;
    double score;
} Player;

static void swap(Player *a, Player *b) {
    Player held = *a;
    *a = *b;
    *b = held;
}

static void rank(Player *players, long count) {
    if (count <= 1) return;
    double pivot = players[count / 2].score;
    long better = 0, worse = count;
    for (long i = 0; i < worse;) {
        if (players[i].score > pivot)
            swap(&players[i++], &players[better++]);
        else if (players[i].score < pivot)
            swap(&players[i], &players[--worse]);
        else
            i++;
    }
    rank(players, better);
    rank(players + worse, count - worse);
}

int main(int argc, char **argv) {
    long n = atol(argv[1]), checksum = 0;
    Player *players = malloc(n * sizeof *players);
    for (long i = 0; i < n; i++) players[i] = (Player){i, (i * i * 31 + i * 7919) % 1000003};
    rank(players, n);
    for (long i = 0; i < n; i++) checksum = (checksum + i * (long)players[i].score) % 1000000007;
    printf("top score %.0f, checksum %ld\n", players[0].score, checksum);
}
