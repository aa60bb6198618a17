// Splits players into two teams by a depth-first walk of their rivalries, and counts the clashes
// left.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int rivals[3];
} Player;

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    Player *players = calloc(n, sizeof *players);
    if (!players) return 1;
    int *teams = calloc(n, sizeof *teams);
    if (!teams) return 1;
    int *stack = calloc(n, sizeof *stack);
    if (!stack) return 1;
    for (long i = 0; i < n; i++)
        players[i] = (Player){{(i + 1) % n, (i * 3 + 2) % n, (i * 7 + 5) % n}};
    long top = 1, first = 0, clashes = 0;
    teams[0] = 1;
    while (top > 0) {
        int player = stack[--top];
        for (int k = 0; k < 3; k++) {
            int rival = players[player].rivals[k];
            if (teams[rival]) continue;
            teams[rival] = 3 - teams[player];
            stack[top++] = rival;
        }
    }
    for (long i = 0; i < n; i++) {
        first += teams[i] == 1;
        for (int k = 0; k < 3; k++) clashes += teams[players[i].rivals[k]] == teams[i];
    }
    printf("%ld in the first team, %ld clashes\n", first, clashes);
    free(players);
    free(teams);
    free(stack);
}
