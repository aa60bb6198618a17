// Matches file paths against patterns with * and ?, backtracking at each star.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool matches(const char *pattern, const char *path) {
    if (!*pattern) return !*path;
    if (*pattern == '*') return matches(pattern + 1, path) || (*path && matches(pattern, path + 1));
    return *path && (*pattern == '?' || *pattern == *path) && matches(pattern + 1, path + 1);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *patterns[] = {"src/*/test_*.c", "*.md", "*/*a*e?_*", "docs/*", "*_1??.*"};
    const char *folders[] = {"src/net", "src/parser", "docs", "build/cache/objects"};
    const char *stems[] = {"test_lexer", "readme", "table", "main", "frames"};
    const char *types[] = {"c", "md", "o"};
    long n = atol(argv[1]);
    char **paths = malloc(n * sizeof *paths);
    for (long i = 0; i < n; i++) {
        char path[64];
        snprintf(path, sizeof path, "%s/%s_%ld.%s", folders[i % 4], stems[i % 5], i % 499,
                 types[i % 3]);
        paths[i] = strdup(path);
    }
    printf("matches:");
    for (int p = 0; p < 5; p++) {
        long count = 0;
        for (long i = 0; i < n; i++) count += matches(patterns[p], paths[i]);
        printf(" %ld", count);
    }
    printf("\n");
}
