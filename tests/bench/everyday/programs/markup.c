// Turns a chat message into HTML a character at a time: stars switch bold, and special marks are
// escaped.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *line =
        "Fish & chips at *six*? Only if x < 3 and y > 2, said the \"chef\". *Bring cash*. ";
    long n = atol(argv[1]), width = strlen(line), length = n * width;
    char *message = malloc(length), *html = malloc(6 * length + 1), *end = html;
    for (long i = 0; i < n; i++) memcpy(message + i * width, line, width);
    bool bold = false;
    for (long i = 0; i < length; i++) {
        switch (message[i]) {
        case '*':
            end = stpcpy(end, bold ? "</b>" : "<b>");
            bold = !bold;
            break;
        case '&': end = stpcpy(end, "&amp;"); break;
        case '<': end = stpcpy(end, "&lt;"); break;
        case '>': end = stpcpy(end, "&gt;"); break;
        case '"': end = stpcpy(end, "&quot;"); break;
        default: *end++ = message[i];
        }
    }
    printf("%ld characters became %td, ending %.14s\n", length, end - html, end - 15);
}
