// Builds Cookie headers, parses them back, and totals the baskets of those with a dark theme.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name, *value;
} Cookie;

static int parse(char *line, Cookie *jar, int room) {
    int count = 0;
    for (char *part = strtok(line, ";"); part && count < room; part = strtok(NULL, ";")) {
        while (*part == ' ') part++;
        char *equals = strchr(part, '=');
        if (!equals) continue;
        *equals = '\0';
        jar[count++] = (Cookie){part, equals + 1};
    }
    return count;
}

static const char *get(const Cookie *jar, int count, const char *name) {
    for (int i = 0; i < count; i++)
        if (strcmp(jar[i].name, name) == 0) return jar[i].value;
    return "";
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    static const char *themes[] = {"dark", "light", "auto"};
    long items = 0, letters = 0;
    for (long i = 0; i < n; i++) {
        char line[96];
        Cookie jar[8];
        snprintf(line, sizeof line, "sid=u%ld; theme=%s; basket=%ld; lang=en", i * 7919 % 100000,
                 themes[i % 3], i % 12);
        int count = parse(line, jar, 8);
        if (strcmp(get(jar, count, "theme"), "dark") != 0) continue;
        items += strtol(get(jar, count, "basket"), NULL, 10);
        letters += strlen(get(jar, count, "sid"));
    }
    printf("%ld items, %ld letters of session ids\n", items, letters);
}
