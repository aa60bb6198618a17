// Reports the waits in each department of a clinic, and the patients who paid the most.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DEPARTMENTS = 7, SLOTS = 1 << 16, TOP = 3 };

typedef struct {
    int department;
    char patient[8];
    double wait, fee;
} Visit;

typedef struct {
    const char *patient;
    double total;
} Bill;

static const char *const departments[DEPARTMENTS] = {"cardiology", "dental", "eyes", "general",
                                                     "maternity",  "physio", "x-ray"};
static Bill bills[SLOTS];

static Bill *bill_of(const char *patient) {
    unsigned hash = 2166136261u;
    for (const char *c = patient; *c; c++) hash = (hash ^ (unsigned char)*c) * 16777619u;
    unsigned at = hash % SLOTS;
    while (bills[at].patient && strcmp(bills[at].patient, patient) != 0) at = (at + 1) % SLOTS;
    bills[at].patient = patient;
    return &bills[at];
}

static int ascending(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: clinic VISITS\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), r = 90210;
    Visit *visits = calloc(count, sizeof *visits);
    double *waits = calloc(count, sizeof *waits);
    if (!visits || !waits) return 1;

    for (long i = 0; i < count; i++) {
        Visit *visit = &visits[i];
        visit->department = r % 7;
        snprintf(visit->patient, sizeof visit->patient, "P%ld", r / 7 % 20000);
        visit->wait = r / 1000 % (300 + 200 * visit->department);
        visit->fee = 20 + r / 50000 % 180;
        r = r * 48271 % 2147483647;
    }

    for (int d = 0; d < DEPARTMENTS; d++) {
        long n = 0;
        double sum = 0;
        for (long i = 0; i < count; i++) {
            if (visits[i].department != d) continue;
            waits[n++] = visits[i].wait;
            sum += visits[i].wait;
        }
        if (n == 0) continue;
        qsort(waits, n, sizeof *waits, ascending);
        double median = (waits[(n - 1) / 2] + waits[n / 2]) / 2;
        printf("%-11s %ld visits, mean wait %.2f s, median %.1f s\n", departments[d], n, sum / n,
               median);
    }

    for (long i = 0; i < count; i++) bill_of(visits[i].patient)->total += visits[i].fee;
    long patients = 0;
    double highest[TOP + 1] = {0};
    for (int i = 0; i < SLOTS; i++) {
        if (!bills[i].patient) continue;
        patients++;
        int at = TOP;
        for (; at > 0 && highest[at - 1] < bills[i].total; at--) highest[at] = highest[at - 1];
        highest[at] = bills[i].total;
    }
    printf("%ld patients; the highest bills are %.0f, %.0f, %.0f\n", patients, highest[0],
           highest[1], highest[2]);
    free(visits);
    free(waits);
    return 0;
}
