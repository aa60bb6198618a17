// Lays out a till receipt for each of a day's customers, and shows the last one.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 32, GOODS = 7 };
static const struct {
    const char *name;
    int cents;
} goods[GOODS] = {
    {"Rye bread", 349}, {"Milk", 119}, {"Coffee beans", 1290},  {"Apples", 275},
    {"Olive oil", 899}, {"Eggs", 315}, {"Dark chocolate", 229},
};

static char *row(char *out, const char *label, int cents) {
    return out + sprintf(out, "\n%-*s%6d.%02d", WIDTH - 9, label, cents / 100, cents % 100);
}

static char *rule(char *out) {
    *out++ = '\n';
    memset(out, '-', WIDTH);
    return out + WIDTH;
}

static char *receipt(long id) {
    char text[1024], *out = text;
    out = rule(out + sprintf(out, "CORNER SHOP no. %06ld", id));
    long seed = id;
    int total = 0;
    for (int i = 0; i < 2 + id % 7; i++) {
        seed = seed * 48271 % 2147483647;
        int item = (int)(seed % GOODS), count = (int)(seed % 4) + 1;
        char label[WIDTH];
        if (count > 1) snprintf(label, sizeof label, "%d x %s", count, goods[item].name);
        out = row(out, count == 1 ? goods[item].name : label, count * goods[item].cents);
        total += count * goods[item].cents;
    }
    out = row(rule(out), "TOTAL", total);
    out = row(out, "of which tax", total / 6);

    size_t size = out - text + 1;
    char *copy = malloc(size);
    if (!copy) exit(1);
    return memcpy(copy, text, size);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    char **roll = malloc(n * sizeof *roll);
    if (n < 1 || !roll) return 1;
    for (long i = 0; i < n; i++) roll[i] = receipt(i + 1);
    size_t characters = 0;
    for (long i = 0; i < n; i++) characters += strlen(roll[i]);
    printf("%s\n%ld receipts, %zu characters\n", roll[n - 1], n, characters);
    for (long i = 0; i < n; i++) free(roll[i]);
    free(roll);
    return 0;
}
