// Collapses the runs of blanks in lines of text and drops those before punctuation.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static size_t squeeze(const char *line, char *out) {
    size_t length = 0;
    bool gap = false;
    for (; *line; line++) {
        if (*line == ' ') {
            gap = length > 0;
            continue;
        }
        if (gap && !strchr(",.?!", *line)) out[length++] = ' ';
        out[length++] = *line;
        gap = false;
    }
    out[length] = '\0';
    return length;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    static const char *lines[] = {"  the  cat ,  it   seems , sat .",
                                  "no   gaps  here ?  well , a few", " one , two  ,three   !  "};
    char line[64], out[64];
    size_t kept = 0;
    for (long i = 0; i < n; i++) {
        snprintf(line, sizeof line, "%s  %ld", lines[i % 3], i);
        kept += squeeze(line, out);
    }
    squeeze(lines[n % 3], out);
    printf("%zu characters kept, as in: %s\n", kept, out);
}
