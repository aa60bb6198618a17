// Scores a text for ease of reading by Flesch's formula, counting syllables a character at a time.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { GAP, VOWEL, CONSONANT } Kind;

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *passage = "The ferry left before dawn. Nobody on the quay waved! Was it always so "
                          "quiet in February? ";
    long n = atol(argv[1]), width = strlen(passage), syllables = 0, words = 0, sentences = 0;
    char *text = malloc(n * width);
    for (long i = 0; i < n; i++) memcpy(text + i * width, passage, width);
    Kind after = GAP;
    for (long i = 0; i < n * width; i++) {
        int c = tolower((unsigned char)text[i]);
        Kind kind = strchr("aeiouy", c) ? VOWEL : c >= 'a' && c <= 'z' ? CONSONANT : GAP;
        syllables += kind == VOWEL && after != VOWEL;
        words += kind != GAP && after == GAP;
        sentences += strchr(".!?", c) != NULL;
        after = kind;
    }
    double ease = 206.835 - 1.015 * words / sentences - 84.6 * syllables / words;
    printf("%ld words, %ld syllables, ease %.1f\n", words, syllables, ease);
}
