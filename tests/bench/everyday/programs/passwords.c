// Rates made-up passwords by their length, their kinds of character and their repeats.
#include <stdio.h>
#include <stdlib.h>

typedef enum { LOWER, UPPER, DIGIT, SYMBOL, NONE } Kind;
static const char alphabet[] = "aabcdeefghiijklmnoopqrssttuvwxyzABCDEFGH0112233789!?#-_";

static void password(long id, char *out) {
    long seed = id * 7919 + 13;
    for (int i = 0; i < 6 + id % 11; i++) {
        seed = seed * 48271 % 2147483647;
        *out++ = alphabet[seed % (sizeof alphabet - 1)];
    }
    *out = '\0';
}

static Kind kind_of(char c) {
    if (c >= 'a' && c <= 'z') return LOWER;
    if (c >= 'A' && c <= 'Z') return UPPER;
    if (c >= '0' && c <= '9') return DIGIT;
    return SYMBOL;
}

static int score(const char *word) {
    static const int worth[] = {[LOWER] = 2, [UPPER] = 3, [DIGIT] = 3, [SYMBOL] = 5};
    int points = 0;
    char previous = '\0';
    Kind last = NONE;
    for (; *word; word++) {
        Kind kind = kind_of(*word);
        if (*word != previous) points += kind == last ? worth[kind] : worth[kind] + 2;
        previous = *word;
        last = kind;
    }
    return points;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), ratings[4] = {0};
    for (long id = 0; id < n; id++) {
        char word[20];
        password(id, word);
        int points = score(word);
        ratings[points < 25 ? 0 : points < 40 ? 1 : points < 55 ? 2 : 3]++;
    }
    printf("weak: %ld, fair: %ld, good: %ld, strong: %ld\n", ratings[0], ratings[1], ratings[2],
           ratings[3]);
    return 0;
}
