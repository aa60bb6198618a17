// Counts the vowels of a text and its clusters of three or more consonants.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    const char *line = "the strengths of a rhythm lie in twelfths, quietly queued across eight "
                       "scratched strings. ";
    size_t length = strlen(line);
    char *text = calloc(n * length + 1, sizeof *text);
    if (!text) return 1;
    for (long i = 0; i < n; i++) memcpy(text + i * length, line, length);
    long vowels = 0, run = 0, clusters = 0;
    for (const char *c = text; *c; c++) {
        if (strchr("aeiou", *c)) {
            vowels++;
            run = 0;
        } else if (*c >= 'a' && *c <= 'z') {
            if (++run == 3) clusters++;
        } else {
            run = 0;
        }
    }
    printf("%ld vowels, %ld clusters\n", vowels, clusters);
    free(text);
}
