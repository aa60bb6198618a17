// Compares keyboard layouts by how far one finger travels over a text, and how often it changes
// row.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double x, y;
} Key;
typedef struct {
    const char *name, *rows[3];
} Layout;

static const char *const words[] = {"the",  "quick", "brown", "fox",   "jumps",  "over",
                                    "a",    "lazy",  "dog",   "while", "seven",  "wizards",
                                    "pack", "my",    "box",   "with",  "liquor", "jugs"};
static const Layout layouts[] = {
    {"colemak", {"qwfpgjluy;", "arstdhneio", "zxcvbkm,./"}},
    {"dvorak", {"',.pyfgcrl", "aoeuidhtns", ";qjkxbmwvz"}},
    {"qwerty", {"qwertyuiop", "asdfghjkl;", "zxcvbnm,./"}},
};

static void measure(const Layout *layout, const char *text) {
    Key keys[256] = {{0}};
    for (int y = 0; y < 3; y++)
        for (int x = 0; x < 10; x++)
            keys[(unsigned char)layout->rows[y][x]] = (Key){x + y / 2.0, y};
    Key on = keys['h'];
    double travel = 0;
    long hops = 0;
    for (; *text; text++) {
        if (*text == ' ') continue;
        Key key = keys[(unsigned char)*text];
        double dx = key.x - on.x, dy = key.y - on.y;
        travel += sqrt(dx * dx + dy * dy);
        hops += dy != 0;
        on = key;
    }
    printf("%s: %.1f keys travelled, %ld changes of row\n", layout->name, travel, hops);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), seed = 8;
    char *text = malloc(n * 8 + 1), *end = text;
    if (!text) return 1;
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        const char *word = words[seed % (sizeof words / sizeof *words)];
        size_t len = strlen(word);
        if (i > 0) *end++ = ' ';
        memcpy(end, word, len);
        end += len;
    }
    *end = '\0';
    for (int i = 0; i < 3; i++) measure(&layouts[i], text);
    free(text);
    return 0;
}
