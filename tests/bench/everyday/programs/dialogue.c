// Runs a game's dialogue script, whose lines pay, charge, test and jump, for many steps.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { EARN, PAY, SAY, RICHER, EVERY } Op;
typedef struct {
    Op op;
    int value, to;
} Line;

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    static const Line script[] = {{EARN, 7, 1}, {RICHER, 40, 4}, {SAY, 12, 3}, {EVERY, 5, 6},
                                  {PAY, 9, 5},  {SAY, 30, 0},    {EARN, 11, 1}};
    long line = 0, gold = 0, words = 0;
    for (long step = 0; step < n; step++) {
        Line l = script[line];
        bool jump = true;
        switch (l.op) {
        case EARN: gold += l.value; break;
        case PAY: gold = gold > l.value ? gold - l.value : 0; break;
        case SAY: words += l.value; break;
        case RICHER: jump = gold > l.value; break;
        case EVERY: jump = step % l.value == 0; break;
        }
        line = jump ? l.to : line + 1;
    }
    printf("line %ld, %ld gold, %ld words spoken\n", line, gold, words);
}
