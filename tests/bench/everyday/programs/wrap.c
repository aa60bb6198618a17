// Wraps a long text to 60 columns.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 60 };

int main(int argc, char **argv) {
    const char *sentence = "It was late in the evening when the surveyor arrived, and the village "
                           "lay deep in snow; nothing of the hill could be seen. ";
    long copies = atol(argv[1]), size = strlen(sentence), count = 0, length = 0, raggedness = 0;
    char *text = calloc(copies * size + 1, 1), **lines = malloc(copies * size * sizeof *lines);
    for (long i = 0; i < copies; i++) memcpy(text + i * size, sentence, size);

    char line[WIDTH + 1] = "";
    for (char *word = strtok(text, " "); word; word = strtok(NULL, " ")) {
        long letters = strlen(word);
        if (length > 0 && length + 1 + letters > WIDTH) {
            lines[count++] = strdup(line);
            length = 0;
        }
        if (length > 0) line[length++] = ' ';
        strcpy(line + length, word);
        length += letters;
    }
    lines[count++] = strdup(line);

    for (long i = 0; i < count; i++) {
        long gap = WIDTH - strlen(lines[i]);
        raggedness += gap * gap;
    }
    printf("%ld lines, raggedness %ld, last: %s\n", count, raggedness, lines[count - 1]);
}
