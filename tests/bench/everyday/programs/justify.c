// Sets made-up words in lines that are flush on both sides, and shows a few of them.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const vocabulary[16] = {
    "a",    "an",   "the",   "of",    "compositor", "spaces", "every",  "line",
    "with", "thin", "metal", "until", "it",         "locks",  "firmly", "in"};

// Joins the words into a new string, sharing out the blanks between them.
static char *spread(const char **words, long count, long letters, long blanks) {
    char *line = malloc(letters + blanks + 1), *end = line;
    if (!line) exit(1);
    long gaps = count - 1;
    for (long i = 0; i < count; i++) {
        size_t length = strlen(words[i]);
        memcpy(end, words[i], length);
        end += length;
        if (i == gaps) break;
        long pad = blanks / gaps + (i < blanks % gaps);
        memset(end, ' ', pad);
        end += pad;
    }
    *end = '\0';
    return line;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: justify WORDS WIDTH\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), width = strtol(argv[2], NULL, 10), seed = 1455;
    const char **words = calloc(count, sizeof *words);
    char **lines = calloc(count + 1, sizeof *lines);
    if (!words || !lines) return 1;
    for (long i = 0; i < count; i++) {
        words[i] = vocabulary[seed % 16];
        seed = seed * 48271 % 2147483647;
    }

    long set = 0, first = 0, letters = 0;
    for (long i = 0; i < count; i++) {
        long length = strlen(words[i]);
        if (letters + (i - first) + length > width) {
            lines[set++] = spread(words + first, i - first, letters, width - letters);
            first = i;
            letters = 0;
        }
        letters += length;
    }
    lines[set++] = spread(words + first, count - first, letters, count - first - 1);

    long loose = 0;
    for (long i = 0; i < set; i++)
        if (strstr(lines[i], "   ")) loose++;
    printf("%ld lines, %ld of them loose\n", set, loose);
    printf("%s\n%s\n%s\n", lines[0], lines[set / 2], lines[set - 1]);
    for (long i = 0; i < set; i++) free(lines[i]);
    free(lines);
    free(words);
    return 0;
}
