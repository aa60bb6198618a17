// Lays out the lines of an invoice in columns, with thousands separated.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *products[] = {"bolt", "hinge", "steel bracket", "washer", "door handle", "lock"};

static int grouped(char *out, long whole) {
    if (whole < 1000) return sprintf(out, "%ld", whole);
    int length = grouped(out, whole / 1000);
    return length + sprintf(out + length, ",%03ld", whole % 1000);
}

static void money(char *out, long cents) {
    sprintf(out + grouped(out, cents / 100), ".%02ld", cents % 100);
}

int main(int argc, char **argv) {
    long n = atol(argv[1]), length = 0;
    char *page = malloc(n * 64);
    for (long i = 0; i < n; i++) {
        long quantity = 1 + i * 13 % 400, price = i * 7919 % 500000 + 5;
        char name[] = "..............", amount[32];
        memcpy(name, products[i % 6], strlen(products[i % 6]));
        money(amount, quantity * price);
        if (i > 0) page[length++] = '\n';
        length += sprintf(page + length, "%7ld | %s | %4ld | %13s", i + 1, name, quantity, amount);
    }
    printf("%ld characters, ending in %s\n", length, page + length - 47);
}
