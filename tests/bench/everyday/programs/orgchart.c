/* Walks a firm's chain of command to total its staff and payroll, and finds the deepest post. */
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long id, boss, colleague;
    double salary;
} Person;
typedef struct {
    long boss, first;
} Team; /* first is 0 in an empty slot: person 0 has no boss */
typedef struct {
    long people, levels, outpaid;
    double payroll;
} Branch;

static Person *staff;
static Team *teams;
static unsigned long slots = 1;

static Team *team(long boss) {
    unsigned long i = boss * 2654435761ul & (slots - 1);
    while (teams[i].first && teams[i].boss != boss) i = (i + 1) & (slots - 1);
    return &teams[i];
}

static Branch survey(const Person *person) {
    Branch all = {1, 1, 0, person->salary};
    for (long i = team(person->id)->first; i; i = staff[i].colleague) {
        Branch below = survey(&staff[i]);
        all.people += below.people;
        all.payroll += below.payroll;
        if (below.levels + 1 > all.levels) all.levels = below.levels + 1;
        all.outpaid += below.outpaid + (staff[i].salary > person->salary);
    }
    return all;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), managers = 0;
    if (count < 1) return 2;
    while (slots < 2ul * count) slots *= 2;
    staff = malloc(count * sizeof *staff);
    teams = calloc(slots, sizeof *teams);
    if (!staff || !teams) return 1;
    for (long i = 0; i < count; i++) {
        long roll = i * 48271 % 2147483647 * 16807 % 2147483647;
        staff[i] = (Person){i, i == 0 ? -1 : roll % i, 0, 30000 + roll % 500 * 100};
    }
    for (long i = 1; i < count; i++) {
        Team *t = team(staff[i].boss);
        if (!t->first) managers++;
        staff[i].colleague = t->first;
        *t = (Team){staff[i].boss, i};
    }
    Branch firm = survey(&staff[0]);
    printf("%ld people on %ld levels, payroll %.0f\n", firm.people, firm.levels, firm.payroll);
    printf("%ld managers, %ld people earn more than their boss\n", managers, firm.outpaid);
    free(staff);
    free(teams);
    return 0;
}
