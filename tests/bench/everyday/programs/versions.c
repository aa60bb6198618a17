// Writes version tags, parses them with a pattern, and finds the newest release among the valid
// ones.
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    long order[3];
    bool stable;
} Version;

static bool parse(char *tag, Version *version) {
    for (int i = 0; i < 3; i++) {
        if (*tag++ != (i ? '.' : 'v') || !isdigit(*tag)) return false;
        version->order[i] = strtol(tag, &tag, 10);
    }
    version->stable = *tag != '-';
    if (*tag == '-') {
        if (!islower(*++tag)) return false;
        while (islower(*tag)) tag++;
    }
    return !*tag;
}

static bool newer(const Version *a, const Version *b) {
    for (int i = 0; i < 3; i++)
        if (a->order[i] != b->order[i]) return a->order[i] > b->order[i];
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *suffixes[] = {"", "", "-rc", "", "-beta", ".x", ""};
    Version newest = {0}, version;
    char tag[48], newest_tag[48] = "";
    long bad = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        snprintf(tag, sizeof tag, "v%ld.%ld.%ld%s", i % 13, i * 7 % 101, i * 31 % 997,
                 suffixes[i % 7]);
        if (!parse(tag, &version)) {
            bad++;
        } else if (version.stable && newer(&version, &newest)) {
            newest = version;
            strcpy(newest_tag, tag);
        }
    }
    printf("newest %s, %ld malformed\n", newest_tag, bad);
}
