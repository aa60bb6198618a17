/* Finds by bisection the monthly payment that clears each of many stepped-rate loans. */
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double amount, rate;
    int months;
} Loan;

static double owing(Loan loan, double payment) {
    double balance = loan.amount;
    for (int month = 0; month < loan.months; month++) {
        double rate = month < 60 ? loan.rate : loan.rate + 0.015;
        balance = balance * (1 + rate / 12) - payment;
    }
    return balance;
}

static double instalment(Loan loan) {
    double low = 0, high = loan.amount;
    while (high - low > 0.001) {
        double middle = (low + high) / 2;
        if (owing(loan, middle) > 0)
            low = middle;
        else
            high = middle;
    }
    return high;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10);
    double total = 0, highest = 0;
    for (long i = 0; i < count; i++) {
        Loan loan = {80000 + i * 7919 % 400000, 0.02 + i % 37 / 1000.0, 180 + i % 4 * 60};
        double payment = instalment(loan);
        total += payment;
        if (payment > highest) highest = payment;
    }
    printf("mean payment %.2f, highest %.2f\n", total / count, highest);
    return 0;
}
