/* Plays best-of-three tennis matches point by point. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
    const char *name;
    double serve;
} players[2] = {{"Ada", 66}, {"Bea", 63}};
static long seed = 1;

static bool decided(const int score[2], int target) {
    return (score[0] >= target || score[1] >= target) && abs(score[0] - score[1]) >= 2;
}

static int leader(const int score[2]) { return score[0] > score[1] ? 0 : 1; }

static int play_game(int server) {
    int score[2] = {0, 0};
    while (!decided(score, 4)) {
        seed = seed * 48271 % 2147483647;
        score[seed % 100 < players[server].serve ? server : 1 - server]++;
    }
    return leader(score);
}

static int play_set(int *games) {
    int score[2] = {0, 0};
    for (; !decided(score, 6); ++*games) score[play_game(*games % 2)]++;
    return leader(score);
}

static int play_match(int *games) {
    int score[2] = {0, 0};
    while (score[0] < 2 && score[1] < 2) score[play_set(games)]++;
    return leader(score);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long matches = strtol(argv[1], NULL, 10), wins[2] = {0, 0}, total = 0;
    int longest = 0;
    for (long i = 0; i < matches; i++) {
        int games = 0;
        wins[play_match(&games)]++;
        total += games;
        if (games > longest) longest = games;
    }
    printf("%s %ld, %s %ld; %ld games, at most %d in a match\n", players[0].name, wins[0],
           players[1].name, wins[1], total, longest);
    return 0;
}
