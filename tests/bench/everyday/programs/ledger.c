// Transfers money between accounts, refusing those that would overdraw one.
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 1000 };

typedef struct {
    long id;
    double balance;
    long payments;
} Account;

static void transfer(Account *from, Account *to, double amount) {
    from->balance -= amount;
    from->payments++;
    to->balance += amount;
}

int main(int argc, char **argv) {
    static Account accounts[COUNT];
    for (long i = 0; i < COUNT; i++) accounts[i] = (Account){i, 500, 0};
    long seed = 8, refused = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        seed = seed * 48271 % 2147483647;
        Account *from = &accounts[seed % COUNT], *to = &accounts[seed / COUNT % COUNT];
        double amount = seed % 797 / 4.0;
        if (from == to || from->balance < amount)
            refused++;
        else
            transfer(from, to, amount);
    }
    Account *richest = accounts;
    for (Account *account = accounts; account < accounts + COUNT; account++)
        if (account->balance >= richest->balance) richest = account;
    printf("%ld refused; %ld has %.2f after %ld payments\n", refused, richest->id, richest->balance,
           richest->payments);
}
