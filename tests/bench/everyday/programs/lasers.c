// Shines a laser into every row of a hall of mirrors, and follows each beam until it leaves.
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 60 };

typedef struct {
    int x, y, dx, dy;
    long length;
} Beam;

static char hall[SIZE][SIZE];

static void build(long id) {
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            long roll = (x * x * 13 + y * y * 29 + x * y * 7 + id * (x + 3 * y + 1)) % 1013 % 10;
            hall[y][x] = roll == 0 ? '/' : roll == 1 ? '\\' : '.';
        }
    }
}

static Beam shine(int row) {
    Beam beam = {0, row, 1, 0, 0};
    while (beam.x >= 0 && beam.x < SIZE && beam.y >= 0 && beam.y < SIZE) {
        char tile = hall[beam.y][beam.x];
        int dx = tile == '/' ? -beam.dy : tile == '\\' ? beam.dy : beam.dx;
        int dy = tile == '/' ? -beam.dx : tile == '\\' ? beam.dx : beam.dy;
        beam = (Beam){beam.x + dx, beam.y + dy, dx, dy, beam.length + 1};
    }
    return beam;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long halls = strtol(argv[1], NULL, 10), through = 0, lit = 0, longest = 0;
    for (long id = 0; id < halls; id++) {
        build(id);
        for (int row = 0; row < SIZE; row++) {
            Beam beam = shine(row);
            if (beam.x == SIZE) through++;
            lit += beam.length;
            if (beam.length > longest) longest = beam.length;
        }
    }
    printf("%ld of %ld beams got through; %ld tiles lit, at most %ld by one\n", through,
           halls * SIZE, lit, longest);
    return 0;
}
