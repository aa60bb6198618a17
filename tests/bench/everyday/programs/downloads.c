// Fetches files in pieces from unreliable mirrors, falling back to the next mirror when one fails.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MIRRORS = 3 };

typedef struct {
    int id, faults;
    double speed;
} Mirror;

static const Mirror mirrors[MIRRORS] = {{1, 9, 40}, {2, 5, 25}, {3, 2, 8}};
static const char *const sources[MIRRORS + 1] = {"near", "campus", "origin", "unavailable"};

static bool request(const Mirror *mirror, long file, long piece, double *length) {
    long luck = (file * 7919 + piece * 104729 + mirror->id * 611953) % 1000003;
    if (luck % 100 < mirror->faults) return false;
    *length = 512 + luck % 512;
    return true;
}

static bool download(const Mirror *mirror, long file, double *ms) {
    double bytes = 0, length;
    for (long piece = 0; piece < 2 + file % 7; piece++) {
        if (!request(mirror, file, piece, &length)) return false;
        bytes += length;
    }
    *ms = ceil(bytes / mirror->speed);
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long files = strtol(argv[1], NULL, 10), served[MIRRORS + 1] = {0};
    double spent[MIRRORS + 1] = {0};
    for (long file = 0; file < files; file++) {
        double ms = 0;
        int source = 0;
        while (source < MIRRORS && !download(&mirrors[source], file, &ms)) source++;
        served[source]++;
        spent[source] += ms;
    }
    static const int by_name[MIRRORS + 1] = {1, 0, 2, 3};
    for (int i = 0; i <= MIRRORS; i++) {
        int source = by_name[i];
        if (served[source])
            printf("%s: %ld files in %.0f ms\n", sources[source], served[source], spent[source]);
    }
    return 0;
}
