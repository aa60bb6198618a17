// Scores the reading ease of a made-up essay by counting its sentences, words and syllables.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { GAP, VOWEL, CONSONANT } Kind;

static const char *const vocabulary[20] = {
    "the",      "committee", "agreed", "that",    "a",  "beautiful", "garden",
    "would",    "encourage", "quiet",  "reading", "in", "every",     "school",
    "although", "nobody",    "knew",   "why",     "it", "should"};

static char *write_essay(long length) {
    char *essay = malloc(length * 11 + 1), *end = essay;
    if (!essay) exit(1);
    long r = 1848;
    for (long i = 0; i < length; i++) {
        if (i > 0) *end++ = ' ';
        for (const char *c = vocabulary[r % 20]; *c; c++) *end++ = *c;
        long roll = r / 20 % 24;
        if (roll < 5) *end++ = roll == 0 ? '?' : roll < 3 ? '.' : ',';
        r = r * 48271 % 2147483647;
    }
    *end = '\0';
    return essay;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: flesch WORDS\n");
        return 2;
    }
    char *essay = write_essay(strtol(argv[1], NULL, 10));
    long sentences = 0, words = 0, syllables = 0;
    Kind last = GAP;
    for (const char *c = essay; *c; c++) {
        Kind kind = strchr("aeiouy", *c) ? VOWEL : *c >= 'a' && *c <= 'z' ? CONSONANT : GAP;
        if (*c == '.' || *c == '?') sentences++;
        if (kind != GAP && last == GAP) words++;
        if (kind == VOWEL && last != VOWEL) syllables++;
        last = kind;
    }
    double ease = 206.835 - 1.015 * words / sentences - 84.6 * syllables / words;
    printf("%ld sentences, %ld words, %ld syllables\n", sentences, words, syllables);
    printf("reading ease %.2f\n", ease);
    free(essay);
    return 0;
}
