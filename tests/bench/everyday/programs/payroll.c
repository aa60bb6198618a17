// Works out each employee's pay after overtime and tax, and finds the dearest department.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int department;
    double hours, wage;
} Employee;

static double gross(const Employee *employee, double overtime) {
    double extra = employee->hours > 40 ? employee->hours - 40 : 0;
    return (employee->hours - extra + extra * overtime) * employee->wage;
}

static double tax(double pay) {
    static const struct {
        double above, rate;
    } bands[] = {{400, 0.125}, {900, 0.125}, {1600, 0.25}};
    double due = 0;
    for (int i = 0; i < 3; i++)
        if (pay > bands[i].above) due += (pay - bands[i].above) * bands[i].rate;
    return due;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *departments[] = {"sales",  "support",   "research", "legal",
                                 "stores", "transport", "design"};
    long n = atol(argv[1]);
    Employee *staff = malloc(n * sizeof *staff);
    for (long i = 0; i < n; i++)
        staff[i] = (Employee){(i * 5 + i % 11) % 7, 20 + i % 31, 12 + i * 13 % 37};
    double net[7] = {0};
    for (long i = 0; i < n; i++) {
        double pay = gross(&staff[i], 1.5);
        net[staff[i].department] += pay - tax(pay);
    }
    int best = 0;
    for (int d = 1; d < 7; d++)
        if (net[d] > net[best]) best = d;
    printf("%s takes home %.4f\n", departments[best], net[best]);
}
