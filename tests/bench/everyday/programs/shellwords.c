// Splits command lines into words a character at a time, minding quotes and backslashes.
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int split(const char *line, char words[][64]) {
    int count = 0, length = 0;
    char quote = 0;
    bool escaped = false;
    for (; *line; line++) {
        char c = *line;
        if (escaped) {
            words[count][length++] = c;
            escaped = false;
        } else if (c == '\\') {
            escaped = true;
        } else if (c == quote) {
            quote = 0;
        } else if (!quote && (c == '\'' || c == '"')) {
            quote = c;
        } else if (c != ' ' || quote) {
            words[count][length++] = c;
        } else if (length) {
            words[count++][length] = 0;
            length = 0;
        }
    }
    if (length) words[count++][length] = 0;
    return count;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *commands[] = {"cp -r 'My Documents/tax 2024' /mnt/backup",
                              "grep -n \"two words\" notes.txt   todo.txt",
                              "echo it\\'s   a 'long, long' way\\ home",
                              "tar czf site.tgz --exclude='*.log' public assets"};
    long total = 0, letters = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        char words[16][64];
        int count = split(commands[i % 4], words);
        total += count;
        for (int w = 0; w < count; w++) letters += strlen(words[w]);
    }
    printf("%ld words of %ld characters\n", total, letters);
}
