// Gives bank account numbers their check digits, mistypes some, and validates them all.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROOM = 48 };

static const char alphabet[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
static const char *const countries[] = {"GB", "IE", "NL", "MT"};
static const char *const banks[] = {"WEST", "BARC", "ABNA", "RABO", "MIDL"};

static int mod97(const char *text) {
    int rest = 0;
    for (; *text; text++) {
        int value = strchr(alphabet, *text) - alphabet;
        rest = (rest * (value < 10 ? 10 : 100) + value) % 97;
    }
    return rest;
}

static void issue(long i, char *iban) {
    char account[24], unchecked[ROOM];
    snprintf(account, sizeof account, "%s%012ld", banks[i % 5], i * 982451653 % 1000000000000);
    snprintf(unchecked, sizeof unchecked, "%s%s00", account, countries[i % 4]);
    snprintf(iban, ROOM, "%s%02d%s", countries[i % 4], 98 - mod97(unchecked), account);
}

static bool is_valid(const char *iban) {
    char turned[ROOM];
    size_t rest = strlen(iban) - 4;
    memcpy(turned, iban + 4, rest);
    memcpy(turned + rest, iban, 4);
    turned[rest + 4] = '\0';
    return mod97(turned) == 1;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), valid = 0;
    char iban[ROOM], last[ROOM] = "";
    for (long i = 0; i < count; i++) {
        issue(i, iban);
        if (i % 7 == 0) iban[8 + i % 12] = '7';
        if (is_valid(iban)) {
            valid++;
            strcpy(last, iban);
        }
    }
    printf("%ld of %ld are valid, the last being %s\n", valid, count, last);
    return 0;
}
