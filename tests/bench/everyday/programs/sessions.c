// Cuts a log of clicks into sessions, with a table of when each visitor was last seen.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATIENCE = 1800, SLOTS = 16384 };
typedef struct {
    char *name;
    long last, sessions, clicks;
} Visitor;
static Visitor table[SLOTS];

static void click(const char *name, long time) {
    unsigned hash = 2166136261u;
    for (const char *c = name; *c; c++) hash = (hash ^ *c) * 16777619u;
    while (table[hash % SLOTS].name && strcmp(table[hash % SLOTS].name, name) != 0) hash++;
    Visitor *seen = &table[hash % SLOTS];
    if (!seen->name) {
        *seen = (Visitor){strdup(name), time, 1, 1};
        return;
    }
    seen->sessions += time - seen->last > PATIENCE;
    seen->last = time;
    seen->clicks++;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long seed = 29, visitors = 0, sessions = 0, most = 0;
    for (long time = 0, n = atol(argv[1]); time < n; time++) {
        seed = seed * 48271 % 2147483647;
        char name[32];
        snprintf(name, sizeof name, "user-%ld", seed % 5000);
        click(name, time);
    }
    for (int i = 0; i < SLOTS; i++) {
        if (!table[i].name) continue;
        visitors++;
        sessions += table[i].sessions;
        if (table[i].clicks > most) most = table[i].clicks;
    }
    printf("%ld visitors, %ld sessions, at most %ld clicks\n", visitors, sessions, most);
}
