// Checks card numbers as people type them, catching those with stray characters.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { VALID, WRONG, UNREADABLE } Verdict;

static const char *cards[] = {"4539 1488 0343 6467",
                              "8273-1232-7352-0569",
                              "4111111111111111",
                              "5500 0000 0000 00O4",
                              "378282246310005",
                              "6011 1111 1111 1117",
                              "none",
                              "3530-1113-3330-0001",
                              "1234 5678 ????"};

static Verdict check(const char *card) {
    int sum = 0, index = 0;
    for (long i = strlen(card) - 1; i >= 0; i--) {
        if (card[i] == ' ' || card[i] == '-') continue;
        if (card[i] < '0' || card[i] > '9') return UNREADABLE;
        int digit = card[i] - '0';
        sum += index++ % 2 == 0 ? digit : digit < 5 ? digit * 2 : digit * 2 - 9;
    }
    return sum % 10 == 0 ? VALID : WRONG;
}

int main(int argc, char **argv) {
    long counts[3] = {0};
    for (long i = 0, n = atol(argv[1]); i < n; i++) counts[check(cards[i * 5 % 11 % 9])]++;
    printf("%ld valid, %ld wrong, %ld unreadable\n", counts[VALID], counts[WRONG],
           counts[UNREADABLE]);
}
