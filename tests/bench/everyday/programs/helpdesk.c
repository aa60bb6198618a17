// Reports the median and slowest waits of support tickets by priority, and who missed most
// deadlines.
#include <stdio.h>
#include <stdlib.h>

typedef enum { HIGH, LOW, NORMAL, URGENT, PRIORITIES } Priority;
enum { AGENTS = 9 };

typedef struct {
    Priority priority;
    int agent;
    double wait;
} Ticket;

static const char *const names[PRIORITIES] = {"high", "low", "normal", "urgent"};
static const long deadline[PRIORITIES] = {240, 2400, 960, 60};
static const Priority priorities[] = {LOW, LOW, NORMAL, NORMAL, NORMAL, HIGH, URGENT};
static const char *const agents[AGENTS] = {"Asha",  "Bruno", "Chen", "Dagny", "Emeka",
                                           "Farah", "Goran", "Hana", "Ivo"};

static int ascending(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), r = 8;
    Ticket *tickets = malloc(count * sizeof *tickets);
    double *waits = malloc(count * sizeof *waits);
    if (!tickets || !waits) return 1;
    for (long i = 0; i < count; i++) {
        r = r * 48271 % 2147483647;
        Priority priority = priorities[r % 7];
        tickets[i] = (Ticket){priority, r % AGENTS, r % 1201 * deadline[priority] / 1000};
    }

    for (Priority priority = 0; priority < PRIORITIES; priority++) {
        long n = 0;
        for (long i = 0; i < count; i++)
            if (tickets[i].priority == priority) waits[n++] = tickets[i].wait;
        if (n == 0) continue;
        qsort(waits, n, sizeof *waits, ascending);
        double median = (waits[(n - 1) / 2] + waits[n / 2]) / 2;
        printf("%s: %ld tickets, median %.1f, slowest %.0f\n", names[priority], n, median,
               waits[n - 1]);
    }

    long missed[AGENTS] = {0};
    for (long i = 0; i < count; i++)
        if (tickets[i].wait > deadline[tickets[i].priority]) missed[tickets[i].agent]++;
    for (int place = 0; place < 3; place++) {
        int worst = 0;
        for (int agent = 1; agent < AGENTS; agent++)
            if (missed[agent] > missed[worst]) worst = agent;
        printf("%s missed %ld%s", agents[worst], missed[worst], place < 2 ? ", " : "\n");
        missed[worst] = -1;
    }
    free(tickets);
    free(waits);
    return 0;
}
