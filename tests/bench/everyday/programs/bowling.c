// Writes out games of ten-pin bowling in the usual marks, and scores them by reading the marks
// back.
#include <stdio.h>
#include <stdlib.h>

enum { FRAMES = 12 };

static void card(long id, char *marks) {
    long r = id * 7919 + 1;
    for (int frame = 0; frame < FRAMES; frame++) {
        r = r * 48271 % 2147483647;
        int first = r % 13;
        if (first >= 10) {
            *marks++ = 'X';
        } else {
            int second = r % 97 % (11 - first);
            *marks++ = '0' + first;
            *marks++ = first + second == 10 ? '/' : '0' + second;
        }
    }
    *marks = '\0';
}

static int score(const char *marks) {
    int pins[2 * FRAMES] = {0}, last = 0;
    for (int i = 0; marks[i]; i++)
        last = pins[i] = marks[i] == 'X' ? 10 : marks[i] == '/' ? 10 - last : marks[i] - '0';
    int ball = 0, total = 0;
    for (int frame = 0; frame < 10; frame++) {
        int two = pins[ball] + pins[ball + 1];
        total += pins[ball] == 10 || two == 10 ? two + pins[ball + 2] : two;
        ball += pins[ball] == 10 ? 1 : 2;
    }
    return total;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long games = strtol(argv[1], NULL, 10), total = 0, best = 0, great = 0;
    for (long id = 0; id < games; id++) {
        char marks[2 * FRAMES + 1];
        card(id, marks);
        int points = score(marks);
        total += points;
        if (points > best) best = points;
        if (points >= 200) great++;
    }
    printf("%ld points, best game %ld, %ld games of 200 or more\n", total, best, great);
    return 0;
}
