// The look-and-say sequence, by run-length encoding each term.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// No run in the sequence is longer than three, so each count is one digit.
static char *describe(const char *digits) {
    char *result = malloc(2 * strlen(digits) + 1), *out = result, last = digits[0];
    int run = 0;
    for (const char *p = digits; *p; p++) {
        if (*p == last) {
            run++;
            continue;
        }
        *out++ = '0' + run;
        *out++ = last;
        last = *p;
        run = 1;
    }
    *out++ = '0' + run;
    *out++ = last;
    *out = '\0';
    return result;
}

int main(int argc, char **argv) {
    char *term = strdup("1");
    for (long i = 1, terms = atol(argv[1]); i < terms; i++) {
        char *next = describe(term);
        free(term);
        term = next;
    }
    size_t length = strlen(term);
    printf("%zu digits, ending in %s\n", length, term + length - 12);
}
