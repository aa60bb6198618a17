// Fills the blanks of a form letter for each customer, and counts the letters too long for one
// message.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 256 };

static void replace(char *text, const char *old, const char *new) {
    char result[SIZE], *out = result;
    const char *rest = text;
    for (const char *found; (found = strstr(rest, old)); rest = found + strlen(old)) {
        memcpy(out, rest, found - rest);
        out = stpcpy(out + (found - rest), new);
    }
    strcpy(out, rest);
    strcpy(text, result);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *form =
        "Dear <name>, your order <order> of <count> <item> leaves <city> today. Thank you, <name>!";
    const char *names[] = {"Ada", "Bartholomew", "Chen", "Dolores", "Emeka"};
    const char *items[] = {"lamps", "folding chairs", "rugs"};
    const char *cities[] = {"Oslo", "Rio de Janeiro", "Accra", "Wellington"};
    long characters = 0, too_long = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        char letter[SIZE], order[24], count[8], blank[16];
        snprintf(order, sizeof order, "A-%07ld", i);
        snprintf(count, sizeof count, "%ld", 2 + i % 120);
        const char *fields[][2] = {{"name", names[i % 5]},
                                   {"order", order},
                                   {"count", count},
                                   {"item", items[i % 3]},
                                   {"city", cities[i % 4]}};
        strcpy(letter, form);
        for (int f = 0; f < 5; f++) {
            snprintf(blank, sizeof blank, "<%s>", fields[f][0]);
            replace(letter, blank, fields[f][1]);
        }
        characters += strlen(letter);
        too_long += strlen(letter) > 100;
    }
    printf("%ld characters, %ld long letters\n", characters, too_long);
}
