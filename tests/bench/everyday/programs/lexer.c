// Counts the words, numbers and marks in a text.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WORD, NUMBER, SPACE, MARK };

int main(int argc, char **argv) {
    const char *line = "let total = (price * 12 + tax_rate) / 3.5; ";
    long n = atol(argv[1]), width = strlen(line), words = 0, numbers = 0, marks = 0;
    char *text = malloc(n * width);
    for (long i = 0; i < n; i++) memcpy(text + i * width, line, width);
    int last = SPACE;
    for (long i = 0; i < n * width; i++) {
        char c = text[i];
        int k = (c >= 'a' && c <= 'z') || c == '_'   ? WORD
                : (c >= '0' && c <= '9') || c == '.' ? NUMBER
                : c == ' '                           ? SPACE
                                                     : MARK;
        words += k == WORD && last != WORD;
        numbers += k == NUMBER && last != NUMBER;
        marks += k == MARK;
        last = k;
    }
    printf("%ld %ld %ld\n", words, numbers, marks);
}
