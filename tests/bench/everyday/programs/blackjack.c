// Plays rounds of blackjack from an endless shoe, to compare the totals at which a player might
// stand.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int points;
    bool ace;
} Hand;

static int score(Hand hand) {
    return hand.ace && hand.points <= 11 ? hand.points + 10 : hand.points;
}

static int play(long *seed, int stand) {
    Hand hand = {0, false};
    while (score(hand) < stand) {
        *seed = *seed * 48271 % 2147483647;
        int card = *seed % 13 + 1;
        hand.points += card < 10 ? card : 10;
        if (card == 1) hand.ace = true;
    }
    return score(hand);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long rounds = strtol(argv[1], NULL, 10);
    for (int stand = 13; stand <= 17; stand += 2) {
        long seed = 21, won = 0, drawn = 0, lost = 0;
        for (long round = 0; round < rounds; round++) {
            int mine = play(&seed, stand);
            int theirs = play(&seed, 17);
            if (mine > 21)
                lost++;
            else if (theirs > 21 || mine > theirs)
                won++;
            else if (mine == theirs)
                drawn++;
            else
                lost++;
        }
        printf("standing on %d: won %ld, drew %ld, lost %ld\n", stand, won, drawn, lost);
    }
    return 0;
}
