// Counts the key presses and pauses that it takes to type text messages on an old mobile phone.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const words[] = {"see",     "you",  "at",    "the",  "station", "soon",
                                    "running", "late", "call",  "me",   "when",    "home",
                                    "dinner",  "is",   "ready", "love", "quiz",    "jazz"};
static const char *const keys[] = {" ",   ".,?", "abc",  "def", "ghi",
                                   "jkl", "mno", "pqrs", "tuv", "wxyz"};

enum { WORDS = sizeof words / sizeof *words, KEYS = sizeof keys / sizeof *keys };

typedef struct {
    int key, taps;
} Press;

static void message(long i, char *text) {
    for (long n = 0; n < 4 + i % 9; n++) {
        const char *word = words[(i * 7 + n * n * 5 + i % 11 * n) % WORDS];
        size_t length = strlen(word);
        if (n > 0) *text++ = ' ';
        memcpy(text, word, length);
        text += length;
    }
    strcpy(text, i % 3 == 0 ? "?" : ".");
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), total = 0, pauses = 0, hardest = 0;
    Press layout[256] = {{0, 0}};
    for (int key = 0; key < KEYS; key++)
        for (int i = 0; keys[key][i]; i++)
            layout[(unsigned char)keys[key][i]] = (Press){key, i + 1};

    for (long i = 0; i < count; i++) {
        char text[128];
        message(i, text);
        long taps = 0;
        int last_key = -1;
        for (const char *p = text; *p; p++) {
            Press press = layout[(unsigned char)*p];
            taps += press.taps;
            if (press.key == last_key) pauses++;
            last_key = press.key;
        }
        total += taps;
        if (taps > hardest) hardest = taps;
    }
    printf("%ld presses and %ld pauses; the hardest message took %ld\n", total, pauses, hardest);
    return 0;
}
