// Run-length encodes the scan lines of a made-up picture, decodes them again and compares.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 512 };

static int scan_line(long row, char *out) {
    long seed = row * 7919 + 1;
    int len = 0;
    for (int i = 0; i < 30; i++) {
        seed = seed * 48271 % 2147483647;
        int run = (int)(seed % 13) + 1;
        memset(out + len, ".#ox-"[seed % 5], run);
        len += run;
    }
    out[len] = '\0';
    return len;
}

static int encode(const char *line, char *out) {
    char ink = line[0];
    int len = 0, run = 0;
    for (; *line; line++) {
        if (*line == ink) {
            run++;
        } else {
            len += sprintf(out + len, "%d%c", run, ink);
            ink = *line;
            run = 1;
        }
    }
    return len + sprintf(out + len, "%d%c", run, ink);
}

static void decode(const char *code, char *out) {
    int count = 0;
    for (; *code; code++) {
        if (*code >= '0' && *code <= '9') {
            count = count * 10 + (*code - '0');
        } else {
            memset(out, *code, count);
            out += count;
            count = 0;
        }
    }
    *out = '\0';
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), plain = 0, packed = 0, intact = 0;
    char line[WIDTH], code[WIDTH], back[WIDTH];
    for (long row = 0; row < n; row++) {
        plain += scan_line(row, line);
        packed += encode(line, code);
        decode(code, back);
        intact += strcmp(back, line) == 0;
    }
    printf("%ld characters packed into %ld; %ld of %ld lines came back intact\n", plain, packed,
           intact, n);
    return 0;
}
