// Writes numbers as Roman numerals, and reads them back.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    int worth;
    const char *letters;
} numerals[] = {{1000, "M"}, {900, "CM"}, {500, "D"}, {400, "CD"}, {100, "C"},
                {90, "XC"},  {50, "L"},   {40, "XL"}, {10, "X"},   {9, "IX"},
                {5, "V"},    {4, "IV"},   {1, "I"}};

static void to_roman(int value, char *text) {
    *text = '\0';
    for (int i = 0; i < 13; i++)
        for (; value >= numerals[i].worth; value -= numerals[i].worth)
            text = stpcpy(text, numerals[i].letters);
}

static int worth_of(char letter) {
    switch (letter) {
    case 'I': return 1;
    case 'V': return 5;
    case 'X': return 10;
    case 'L': return 50;
    case 'C': return 100;
    case 'D': return 500;
    default: return 1000;
    }
}

static int from_roman(const char *text) {
    int total = 0;
    for (int previous = 0; *text; text++) {
        int worth = worth_of(*text);
        total += previous < worth ? worth - 2 * previous : worth;
        previous = worth;
    }
    return total;
}

int main(int argc, char **argv) {
    long letters = 0, sum = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        char numeral[16];
        to_roman(1 + i % 3999, numeral);
        letters += strlen(numeral);
        sum += from_roman(numeral);
    }
    printf("%ld letters, worth %ld\n", letters, sum);
}
