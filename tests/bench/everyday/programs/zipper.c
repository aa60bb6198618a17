/* Merges two generated series of rising timestamps, and looks at the gaps between events. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const char *source;
    double moment;
} Event;
typedef struct {
    Event event;
    long seed, spread, left;
    bool done;
} Source;

static void advance(Source *s) {
    s->done = s->left-- <= 0;
    if (s->done) return;
    s->seed = s->seed * 48271 % 2147483647;
    s->event.moment += 1 + s->seed % s->spread;
}

static bool next_merged(Source *a, Source *b, Event *event) {
    if (a->done && b->done) return false;
    Source *first = b->done || (!a->done && a->event.moment <= b->event.moment) ? a : b;
    *event = first->event;
    advance(first);
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), switches = 0;
    Source door = {{"door", 0}, 11, 90, count, false}, lift = {{"lift", 0}, 29, 100, count, false};
    advance(&door);
    advance(&lift);
    Event event, last = {"", 0};
    double longest = 0;
    while (next_merged(&door, &lift, &event)) {
        if (event.source != last.source) switches++;
        if (event.moment - last.moment > longest) longest = event.moment - last.moment;
        last = event;
    }
    printf("%ld runs from one source, longest gap %.0f, last is %s at %.0f\n", switches, longest,
           last.source, last.moment);
    return 0;
}
