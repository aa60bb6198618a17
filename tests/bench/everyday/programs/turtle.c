// A turtle follows a drawing script over and over, by dispatch on each command's verb.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { UP, DOWN, LEFT, GO } Verb;
typedef struct {
    Verb verb;
    int amount;
} Command;
typedef struct {
    long x, y, ink;
    int heading;
    bool pen;
} Turtle;

static void obey(Turtle *t, Command command) {
    static const int dx[] = {1, 0, -1, 0}, dy[] = {0, 1, 0, -1};
    switch (command.verb) {
    case UP: t->pen = false; break;
    case DOWN: t->pen = true; break;
    case LEFT: t->heading = (t->heading + command.amount) % 4; break;
    case GO:
        t->x += dx[t->heading] * command.amount;
        t->y += dy[t->heading] * command.amount;
        if (t->pen) t->ink += command.amount;
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    char source[] = "down;go 5;left 1;go 3;up;go 2;left 3;down;go 7;left 2;go 1;up;left 2;go 4";
    const char *verbs[] = {"up", "down", "left", "go"};
    Command script[32] = {0};
    int count = 0;
    for (char *line = strtok(source, ";"); line; line = strtok(NULL, ";"), count++) {
        char verb[8];
        sscanf(line, "%7s %d", verb, &script[count].amount);
        while (strcmp(verbs[script[count].verb], verb) != 0) script[count].verb++;
    }
    Turtle t = {0};
    for (long round = atol(argv[1]); round > 0; round--)
        for (int i = 0; i < count; i++) obey(&t, script[i]);
    printf("at %ld,%ld with %ld drawn\n", t.x, t.y, t.ink);
}
