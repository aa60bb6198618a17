// Turns identifiers from snake case to camel case and back, and counts those that survive the trip.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void camel(const char *name, char *out) {
    for (; *name; name++) *out++ = *name == '_' ? toupper(*++name) : *name;
    *out = 0;
}

static void snake(const char *name, char *out) {
    for (; *name; name++) {
        if (*name >= 'A' && *name <= 'Z') {
            *out++ = '_';
            *out++ = tolower(*name);
        } else {
            *out++ = *name;
        }
    }
    *out = 0;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *verbs[] = {"get", "parse", "is", "to", "read_all", "x"};
    const char *nouns[] = {"user", "http_header", "utf8", "row_2", "file_name", "id", "line_count"};
    const char *tails[] = {"", "_later", "_or_fail", "_v2", "_from_cache"};
    long same = 0, letters = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        char name[64], shorter[64], back[64];
        stpcpy(stpcpy(stpcpy(stpcpy(name, verbs[i % 6]), "_"), nouns[i % 7]), tails[i % 5]);
        camel(name, shorter);
        snake(shorter, back);
        same += strcmp(back, name) == 0;
        letters += strlen(shorter);
    }
    printf("%ld unchanged, %ld letters in camel case\n", same, letters);
}
