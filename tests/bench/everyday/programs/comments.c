// Strips the comments from C source with a state machine that knows strings.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { CODE, SLASH, TEXT, ESCAPE, LINE, BLOCK, STAR, ENDED } State;

static State after(State state, char c) {
    switch (state) {
    case SLASH: return c == '/' ? LINE : c == '*' ? BLOCK : c == '"' ? TEXT : CODE;
    case TEXT: return c == '\\' ? ESCAPE : c == '"' ? CODE : TEXT;
    case ESCAPE: return TEXT;
    case LINE: return c == '\n' ? CODE : LINE;
    case BLOCK: return c == '*' ? STAR : BLOCK;
    case STAR: return c == '/' ? ENDED : c == '*' ? STAR : BLOCK;
    default: return c == '/' ? SLASH : c == '"' ? TEXT : CODE;
    }
}

int main(int argc, char **argv) {
    const char *piece =
        "int a = b / c; /* halve * it */ puts(\"no // comment \\\" here\"); // done\nx = y * z;\n";
    long copies = atol(argv[1]), size = strlen(piece), length = copies * size, kept = 0;
    char *source = malloc(length), *stripped = malloc(length);
    for (long i = 0; i < copies; i++) memcpy(source + i * size, piece, size);
    State state = CODE;
    for (long i = 0; i < length; i++) {
        State next = after(state, source[i]);
        if (next == CODE || next == TEXT || next == ESCAPE) {
            if (state == SLASH) stripped[kept++] = '/';
            stripped[kept++] = source[i];
        }
        state = next;
    }
    printf("%ld of %ld characters kept, ending in %.11s\n", kept, length, stripped + kept - 23);
}
