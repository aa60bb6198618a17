// Numbers the headings of a long book and sets them as a table of contents with dotted leaders.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 56, MAX_DEPTH = 4, MAX_LINE = 128 };
static const char *const adjectives[] = {"early",  "modern", "hidden", "northern",
                                         "simple", "broken", "royal"};
static const char *const nouns[] = {"rivers", "engines", "gardens", "letters", "markets"};

static int set_line(char *out, const long *counters, int depth, long seed, long page) {
    int len = 2 * (depth - 1);
    memset(out, ' ', len);
    for (int i = 0; i < depth; i++) len += sprintf(out + len, i ? ".%ld" : "%ld", counters[i]);
    const char *adjective = adjectives[seed % 7];
    len += sprintf(out + len, " %c%s %s ", toupper(adjective[0]), adjective + 1, nouns[seed % 5]);

    char right[24];
    int right_len = sprintf(right, " %ld", page);
    while (len < WIDTH - right_len) out[len++] = '.';
    memcpy(out + len, right, right_len + 1);
    return len + right_len;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), seed = 21, page = 1, counters[MAX_DEPTH];
    char *contents = calloc(n + 1, MAX_LINE);
    if (!contents) return 1;
    size_t len = 0, ending = 0;
    int depth = 0;
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        int wanted = seed % 6 < MAX_DEPTH ? (int)(1 + seed % 6) : MAX_DEPTH;
        if (wanted > depth) {
            counters[depth++] = 1;
        } else {
            depth = wanted;
            counters[depth - 1]++;
        }
        page += seed % 3;
        if (i > 0) contents[len++] = '\n';
        if (i == n - 4) ending = len;
        len += set_line(contents + len, counters, depth, seed, page);
    }
    printf("%s\n%ld headings in %zu characters\n", contents + ending, n, len);
    free(contents);
    return 0;
}
