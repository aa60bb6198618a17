// A generator rolls pairs of dice, and its consumer scores the doubles and sevens.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long left, seed;
} Roller;
typedef struct {
    int a, b;
} Roll;

static bool next_roll(Roller *roller, Roll *roll) {
    if (roller->left-- == 0) return false;
    long first = roller->seed * 48271 % 2147483647;
    roller->seed = first * 48271 % 2147483647;
    *roll = (Roll){first % 6 + 1, roller->seed % 6 + 1};
    return true;
}

int main(int argc, char **argv) {
    Roller roller = {atol(argv[1]), 2024};
    double score = 0;
    for (Roll roll; next_roll(&roller, &roll);)
        if (roll.a == roll.b || roll.a + roll.b == 7) score += roll.a == roll.b ? roll.a * 4 : -7;
    printf("score %.0f\n", score);
}
