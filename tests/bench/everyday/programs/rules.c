// Screens loan applications against a list of rules that closures build from other closures.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { AGE, INCOME, LOAN, YEARS, FIELDS };
typedef struct Rule Rule;
struct Rule {
    bool (*holds)(const Rule *, const double *form);
    int field, other;
    double low, high, ratio;
    const Rule *a, *b;
};

static bool between(const Rule *r, const double *form) {
    return form[r->field] >= r->low && form[r->field] <= r->high;
}
static bool at_most(const Rule *r, const double *form) {
    return form[r->field] <= form[r->other] * r->ratio;
}
static bool either(const Rule *r, const double *form) {
    return r->a->holds(r->a, form) || r->b->holds(r->b, form);
}
static bool unless(const Rule *r, const double *form) { return !r->a->holds(r->a, form); }

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    Rule modest = {at_most, .field = LOAN, .other = INCOME, .ratio = 4};
    Rule settled = {between, .field = YEARS, .low = 10, .high = 50};
    Rule poor = {between, .field = INCOME, .low = 0, .high = 15000};
    Rule rules[] = {{between, .field = AGE, .low = 21, .high = 70},
                    {either, .a = &modest, .b = &settled},
                    {unless, .a = &poor},
                    {at_most, .field = YEARS, .other = AGE, .ratio = 0.5}};
    long passed = 0, faults = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        double form[FIELDS] = {16 + i % 61, i * 7919 % 90001, i * 613 % 300007, i % 19};
        int broken = 0;
        for (int r = 0; r < 4; r++) broken += !rules[r].holds(&rules[r], form);
        passed += broken == 0;
        faults += broken;
    }
    printf("%ld passed, %ld faults\n", passed, faults);
}
