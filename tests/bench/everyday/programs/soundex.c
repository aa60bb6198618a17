// Gives made-up surnames their Soundex codes, and finds the commonest code.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 1024 };
typedef struct {
    char code[5];
    long count;
} Entry;

static char digit_of(char letter) {
    switch (letter) {
    case 'b':
    case 'f':
    case 'p':
    case 'v': return '1';
    case 'c':
    case 'g':
    case 'j':
    case 'k':
    case 'q':
    case 's':
    case 'x':
    case 'z': return '2';
    case 'd':
    case 't': return '3';
    case 'l': return '4';
    case 'm':
    case 'n': return '5';
    case 'r': return '6';
    default: return 0;
    }
}

static void soundex(const char *name, char *code) {
    strcpy(code, "0000");
    code[0] = name[0];
    char last = digit_of(tolower(name[0]));
    for (int i = 1, length = 1; name[i]; i++) {
        char letter = tolower(name[i]);
        if (letter == 'h' || letter == 'w') continue;
        char digit = digit_of(letter);
        if (digit && digit != last && length < 4) code[length++] = digit;
        last = digit;
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *starts[] = {"Ash", "Bel", "Cor",  "Dun", "Fitz", "Gold",
                            "Mac", "Pem", "Whit", "Tym", "Lor"};
    const char *middles[] = {"", "ber", "ing", "a", "ches", "low", "en"};
    const char *ends[] = {"croft", "ton", "ley", "smith", "wood", "czak", "ford",
                          "s",     "man", "by",  "ham",   "well", "o"};
    static Entry table[SLOTS];
    int codes = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        char name[32], code[5];
        stpcpy(stpcpy(stpcpy(name, starts[i % 11]), middles[i % 7]), ends[i % 13]);
        soundex(name, code);
        unsigned hash = 0;
        for (int c = 0; c < 4; c++) hash = hash * 31 + code[c];
        while (table[hash % SLOTS].count && strcmp(table[hash % SLOTS].code, code) != 0) hash++;
        if (table[hash % SLOTS].count++ == 0) {
            strcpy(table[hash % SLOTS].code, code);
            codes++;
        }
    }
    const Entry *top = table;
    for (const Entry *e = table; e < table + SLOTS; e++)
        if (e->count > top->count || (e->count == top->count && strcmp(e->code, top->code) < 0))
            top = e;
    printf("%d codes, %s %ld times\n", codes, top->code, top->count);
}
