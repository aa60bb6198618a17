// Parses lap times such as 1:07.25, tells the ways they can be wrong apart, and keeps the best
// three.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { VALID, UNREADABLE, IMPOSSIBLE } Verdict;

static void entry(long i, char *text, size_t size) {
    if (i % 23 == 0)
        strcpy(text, "DNF");
    else
        snprintf(text, size, "%ld:%02ld.%ld%s", 1 + i % 3, i * 7 % 64, 10 + i * i % 89,
                 i % 29 == 0 ? "?" : "");
}

static Verdict parse(const char *text, long *time) {
    long parts[3];
    for (int i = 0; i < 3; i++) {
        char *end;
        parts[i] = strtol(text, &end, 10);
        if (end == text || (i < 2 ? *end != ':' && *end != '.' : *end != 0)) return UNREADABLE;
        text = end + 1;
    }
    *time = (parts[0] * 60 + parts[1]) * 100 + parts[2];
    return parts[1] < 60 ? VALID : IMPOSSIBLE;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long counts[3] = {0}, sum = 0, best[3] = {1000000, 1000000, 1000000};
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        char text[32];
        long time;
        entry(i, text, sizeof text);
        Verdict verdict = parse(text, &time);
        counts[verdict]++;
        if (verdict != VALID) continue;
        sum += time;
        for (int at = 2; at >= 0 && time < best[at]; at--) {
            if (at < 2) best[at + 1] = best[at];
            best[at] = time;
        }
    }
    printf("%ld unreadable, %ld impossible, mean %.1f, best %ld %ld %ld\n", counts[UNREADABLE],
           counts[IMPOSSIBLE], (double)sum / counts[VALID], best[0], best[1], best[2]);
}
