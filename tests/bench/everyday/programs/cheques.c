// Writes out the amounts on a run of cheques in words, and finds those that are too long for the
// form.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROOM = 256 };

static const char *const small[] = {"zero",    "one",     "two",       "three",    "four",
                                    "five",    "six",     "seven",     "eight",    "nine",
                                    "ten",     "eleven",  "twelve",    "thirteen", "fourteen",
                                    "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"};
static const char *const tens[] = {"zero",  "ten",   "twenty",  "thirty", "forty",
                                   "fifty", "sixty", "seventy", "eighty", "ninety"};

// These three write at out, and return the new end of the text.
static char *put(char *out, const char *text) {
    size_t length = strlen(text);
    memcpy(out, text, length + 1);
    return out + length;
}

static char *spell(char *out, long n);

static char *scaled(char *out, long n, long unit, const char *name) {
    long rest = n % unit;
    out = put(spell(out, n / unit), name);
    return rest == 0 ? out : spell(put(out, rest < 100 ? " and " : " "), rest);
}

static char *spell(char *out, long n) {
    if (n < 20) return put(out, small[n]);
    if (n < 100) {
        out = put(out, tens[n / 10]);
        return n % 10 == 0 ? out : put(put(out, "-"), small[n % 10]);
    }
    if (n < 1000) return scaled(out, n, 100, " hundred");
    if (n < 1000000) return scaled(out, n, 1000, " thousand");
    return scaled(out, n, 1000000, " million");
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: cheques COUNT\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), pence = 1659, characters = 0, too_long = 0, most = 0;
    char longest[ROOM] = "";
    for (long i = 0; i < count; i++) {
        char text[ROOM];
        char *end = put(spell(text, pence / 100), " pounds ");
        if (pence % 100 == 0)
            end = put(end, "only");
        else
            end = put(spell(put(end, "and "), pence % 100), " pence");

        long length = end - text;
        characters += length;
        if (length > 110) too_long++;
        if (length > most) {
            most = length;
            strcpy(longest, text);
        }
        pence = pence * 48271 % 2147483647;
    }
    printf("%ld characters on %ld cheques\n", characters, count);
    printf("%ld are too long for the form\n", too_long);
    puts(longest);
    return 0;
}
