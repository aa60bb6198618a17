/* Runs a pen plotter's commands, given as lines of text, and measures ink and idle travel. */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE = 16 };

typedef struct {
    double x, y, idle, ink[4];
    bool down;
    int pen;
} Plotter;

static void command(long n, char *line) {
    int kind = n % 10, a = n / 10 % 400, b = n / 4000 % 300;
    if (kind == 0)
        strcpy(line, "PU");
    else if (kind < 3)
        strcpy(line, "PD");
    else if (kind == 3)
        snprintf(line, LINE, "SP %d", a % 4);
    else if (kind < 6)
        snprintf(line, LINE, "PA %d %d", a, b);
    else
        snprintf(line, LINE, "PR %d %d", a % 41 - 20, b % 41 - 20);
}

static void move(Plotter *p, double x, double y) {
    double length = sqrt((x - p->x) * (x - p->x) + (y - p->y) * (y - p->y));
    if (p->down)
        p->ink[p->pen] += length;
    else
        p->idle += length;
    p->x = x;
    p->y = y;
}

static void execute(Plotter *p, const char *line) {
    if (strncmp(line, "PU", 2) == 0) {
        p->down = false;
    } else if (strncmp(line, "PD", 2) == 0) {
        p->down = true;
    } else if (strncmp(line, "SP", 2) == 0) {
        p->pen = strtol(line + 2, NULL, 10);
    } else {
        char *rest;
        double x = strtod(line + 2, &rest), y = strtod(rest, NULL);
        if (strncmp(line, "PA", 2) == 0)
            move(p, x, y);
        else
            move(p, p->x + x, p->y + y);
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 5;
    char(*program)[LINE] = malloc(count * sizeof *program);
    if (!program) return 1;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        command(seed, program[i]);
    }
    Plotter p = {0};
    for (long i = 0; i < count; i++) execute(&p, program[i]);
    printf("ends at %.0f,%.0f; idle %.1f; ink %.1f %.1f %.1f %.1f\n", p.x, p.y, p.idle, p.ink[0],
           p.ink[1], p.ink[2], p.ink[3]);
    free(program);
    return 0;
}
