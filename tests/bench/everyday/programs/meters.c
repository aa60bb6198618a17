/* Prices meter readings sent in as text, and counts the bad ones by the way in which they fail. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE = 48 };
typedef enum { GOOD, UNKNOWN_PLAN, UNREAD, NO_DAYS } Outcome;

static const struct {
    const char *name;
    double price;
} tariffs[] = {{"day", 31}, {"night", 14}, {"peak", 48}};
static const char *plans[] = {"day", "night", "day", "peak", "night", "day", "promo"};

static void message(long n, char *line) {
    int units = n / 7 % 900, days = n / 6300 % 32;
    if (n % 23 == 0)
        snprintf(line, LINE, "%s;unread;%d", plans[n % 7], days);
    else
        snprintf(line, LINE, "%s;%d;%d", plans[n % 7], units, days);
}

static Outcome daily_cost(const char *line, double *cost) {
    size_t length = strcspn(line, ";");
    int t = 0;
    while (t < 3 &&
           (strlen(tariffs[t].name) != length || memcmp(tariffs[t].name, line, length) != 0))
        t++;
    if (t == 3) return UNKNOWN_PLAN;
    char *end;
    double used = strtod(line + length + 1, &end);
    if (*end != ';') return UNREAD;
    double period = strtod(end + 1, NULL);
    if (period == 0) return NO_DAYS;
    *cost = tariffs[t].price * used / period;
    return GOOD;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 59, tally[4] = {0};
    double total = 0;
    for (long i = 0; i < count; i++) {
        char line[LINE];
        double cost = 0;
        seed = seed * 48271 % 2147483647;
        message(seed, line);
        Outcome outcome = daily_cost(line, &cost);
        if (outcome != GOOD) outcome = daily_cost(line, &cost); /* one retry */
        tally[outcome]++;
        if (outcome == GOOD) total += cost;
    }
    printf("%ld good readings, mean daily cost %.3f\n", tally[GOOD], total / tally[GOOD]);
    printf("%ld with an unknown plan, %ld unread, %ld of no days\n", tally[UNKNOWN_PLAN],
           tally[UNREAD], tally[NO_DAYS]);
    return 0;
}
