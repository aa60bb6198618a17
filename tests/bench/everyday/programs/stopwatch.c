// Writes spans of seconds as text such as 2h 5m 9s, and reads them back.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char marks[] = "dhms";
static const long sizes[] = {86400, 3600, 60, 1};

static int write_span(long seconds, char *text) {
    int length = 0;
    for (int u = 0; u < 4; u++) {
        long count = seconds / sizes[u];
        if (count == 0) continue;
        if (length) text[length++] = ' ';
        length += sprintf(text + length, "%ld%c", count, marks[u]);
        seconds %= sizes[u];
    }
    return length;
}

static long read_span(char *text) {
    long seconds = 0;
    while (*text) {
        long count = strtol(text, &text, 10);
        seconds += count * sizes[strchr(marks, *text++) - marks];
    }
    return seconds;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long letters = 0, seconds = 0;
    for (long i = 0; i < n; i++) {
        char text[64] = "";
        letters += write_span(1 + i * 7919 % 400000, text);
        seconds += read_span(text);
    }
    printf("%ld characters for %ld seconds\n", letters, seconds);
}
