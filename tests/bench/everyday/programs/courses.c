// Plans a catalogue of courses into terms, each course as soon as all that it needs has been
// taught.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Rule Rule;

typedef struct {
    char name[24];
    int missing;
    Rule *unlocks;
} Course;

struct Rule {
    Course *course;
    Rule *next;
};

// Finds a course by its name, adding it to the table if it is new.
static Course *find(Course *table, size_t slots, long id) {
    char name[24];
    snprintf(name, sizeof name, "C%ld", id);
    unsigned hash = 2166136261u;
    for (const char *c = name; *c; c++) hash = (hash ^ (unsigned char)*c) * 16777619u;
    size_t at = hash % slots;
    while (table[at].name[0] && strcmp(table[at].name, name) != 0) at = (at + 1) % slots;
    if (!table[at].name[0]) strcpy(table[at].name, name);
    return &table[at];
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: courses COUNT\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), seed = 101, rule_count = 0;
    size_t slots = 2 * count + 1;
    Course *table = calloc(slots, sizeof *table), **queue = calloc(count, sizeof *queue);
    Rule *rules = calloc(3 * count, sizeof *rules);
    if (!table || !queue || !rules) return 1;

    // Each course but the first needs up to three of the thousand before it.
    for (long id = 1; id < count; id++) {
        Course *course = find(table, slots, id);
        long picks[3];
        for (int i = 0; i < 3; i++) {
            picks[i] = id - 1 - seed % (id < 1000 ? id : 1000);
            seed = seed * 48271 % 2147483647;
            if ((i > 0 && picks[i] == picks[0]) || (i > 1 && picks[i] == picks[1])) continue;
            Course *needed = find(table, slots, picks[i]);
            rules[rule_count] = (Rule){course, needed->unlocks};
            needed->unlocks = &rules[rule_count++];
            course->missing++;
        }
    }

    long taught = 0, queued = 0, terms = 0, fullest = 0;
    queue[queued++] = find(table, slots, 0);
    while (taught < queued) {
        long end = queued;
        terms++;
        if (end - taught > fullest) fullest = end - taught;
        for (; taught < end; taught++)
            for (const Rule *rule = queue[taught]->unlocks; rule; rule = rule->next)
                if (--rule->course->missing == 0) queue[queued++] = rule->course;
    }
    printf("%ld courses under %ld rules take %ld terms, the fullest with %ld\n", taught, rule_count,
           terms, fullest);
    free(table);
    free(queue);
    free(rules);
    return 0;
}
