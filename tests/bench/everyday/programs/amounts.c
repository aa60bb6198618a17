// Formats the lines of a bank statement, with thousands separators and debts in parentheses.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE = 34, MEMO = 14 };

static const char *const memos[] = {"rent", "groceries", "salary", "insurance", "dividend", "fuel"};

static char *grouped(char *out, long n) {
    if (n < 1000) return out + sprintf(out, "%ld", n);
    out = grouped(out, n / 1000);
    return out + sprintf(out, ",%03ld", n % 1000);
}

static void money(char *out, long cents) {
    long size = labs(cents);
    if (cents < 0) *out++ = '(';
    sprintf(grouped(out, size / 100), ".%02ld%c", size % 100, cents < 0 ? ')' : ' ');
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10);
    if (count < 2) return 2;
    char *statement = malloc(count * LINE), *end = statement;
    if (!statement) return 1;
    for (long i = 0; i < count; i++) {
        char figure[40];
        money(figure, i * 982451653 % 400000009 - 150000000);
        if (i > 0) *end++ = '\n';
        memset(end, '.', MEMO);
        memcpy(end, memos[i % 6], strlen(memos[i % 6]));
        end += MEMO;
        end += sprintf(end, "%18s|", figure);
    }
    long debits = 0;
    for (const char *p = statement; p < end; p++)
        if (*p == '(') debits++;
    printf("%s\n%td characters, %ld debits\n", end - (2 * LINE - 1), end - statement, debits);
    free(statement);
    return 0;
}
