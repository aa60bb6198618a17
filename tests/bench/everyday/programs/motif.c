// Counts some motifs in a strand of DNA, by Knuth, Morris and Pratt's search.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// How much of the pattern is matched after one more character, which is never its closing NUL.
static int extend(const char *pattern, const int *fallback, int matched, char c) {
    while (matched > 0 && pattern[matched] != c) matched = fallback[matched - 1];
    return pattern[matched] == c ? matched + 1 : matched;
}

static long occurrences(const char *strand, const char *motif) {
    int length = strlen(motif), table[32] = {0}, matched = 0;
    for (int i = 1; i < length; i++) table[i] = extend(motif, table, table[i - 1], motif[i]);
    long count = 0;
    for (const char *p = strand; *p; p++) {
        matched = extend(motif, table, matched, *p);
        count += matched == length;
    }
    return count;
}

int main(int argc, char **argv) {
    static const char *motifs[] = {"AACAA", "GATTACA", "ACACAG"};
    long n = atol(argv[1]);
    char *strand = calloc(n + 1, 1);
    for (long i = 0, seed = 6; i < n; i++) {
        seed = seed * 16807 % 2147483647;
        strand[i] = "AACGT"[seed % 5];
    }
    for (int i = 0; i < 3; i++)
        printf("%s=%ld%c", motifs[i], occurrences(strand, motifs[i]), i < 2 ? ' ' : '\n');
}
