// Reads a settings file of sections and keys many times, skipping comments and counting bad values.
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    struct {
        char name[64];
        double value;
    } found[32];
    int count, bad;
} Settings;

static const char file[] =
    "# Written by the installer\n[server]\nport = 8080\nworkers=  12\ntimeout = soon\n\n"
    "[cache]\n  size = 4096\n  ratio = 0.75\n; switched off\nshards = many\n[log]\nlevel = 3\nkeep "
    "= 14\n";

static char *trim(char *text) {
    while (isspace(*text)) text++;
    for (char *end = text + strlen(text); end > text && isspace(end[-1]);) *--end = 0;
    return text;
}

static int find(const Settings *settings, const char *name) {
    int at = 0;
    while (at < settings->count && strcmp(settings->found[at].name, name) != 0) at++;
    return at;
}

static void parse(char *text, Settings *settings) {
    const char *section = "";
    settings->count = settings->bad = 0;
    for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n")) {
        line = trim(line);
        if (!*line || *line == '#' || *line == ';') continue;
        if (*line == '[') {
            line[strlen(line) - 1] = 0;
            section = line + 1;
            continue;
        }
        char *equals = strchr(line, '='), *raw = trim(equals + 1), *end, name[64];
        *equals = 0;
        double value = strtod(raw, &end);
        if (end == raw || *end) {
            settings->bad++;
            continue;
        }
        stpcpy(stpcpy(stpcpy(name, section), "."), trim(line));
        int at = find(settings, name);
        if (at == settings->count) strcpy(settings->found[settings->count++].name, name);
        settings->found[at].value = value;
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    double sum = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        char text[512];
        snprintf(text, sizeof text, "%srun = %ld", file, i);
        Settings s;
        parse(text, &s);
        sum += s.found[find(&s, "cache.size")].value + s.found[find(&s, "log.run")].value +
               s.count + s.bad;
    }
    printf("checksum %.0f\n", sum);
}
