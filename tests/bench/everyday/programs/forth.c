// Runs a Forth whose words are defined by other words, on a stack of numbers.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WORDS = 4 };
static struct {
    const char *name;
    char source[32];
    const char *body[16];
} words[WORDS] = {
    {"square", "dup *"},
    {"norm", "square swap square +"},
    {"mix", "over over norm + + 9973 mod"},
    {"step", "7 + 31 mix 5 mix"},
};
static long stack[64], depth;

static void push(long value) { stack[depth++] = value; }
static void replace_two(long value) { stack[--depth - 1] = value; }

static void run(const char *word) {
    for (int i = 0; i < WORDS; i++) {
        if (strcmp(words[i].name, word) != 0) continue;
        for (const char **part = words[i].body; *part; part++) run(*part);
        return;
    }
    long *end = stack + depth;
    if (strcmp(word, "dup") == 0) {
        push(end[-1]);
    } else if (strcmp(word, "over") == 0) {
        push(end[-2]);
    } else if (strcmp(word, "swap") == 0) {
        long top = end[-1];
        end[-1] = end[-2];
        end[-2] = top;
    } else if (strcmp(word, "+") == 0) {
        replace_two(end[-2] + end[-1]);
    } else if (strcmp(word, "*") == 0) {
        replace_two(end[-2] * end[-1]);
    } else if (strcmp(word, "mod") == 0) {
        replace_two(end[-2] % end[-1]);
    } else {
        push(atol(word));
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    for (int i = 0; i < WORDS; i++) {
        const char **part = words[i].body;
        for (char *word = strtok(words[i].source, " "); word; word = strtok(NULL, " "))
            *part++ = word;
    }
    push(1);
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        push(i);
        run("+");
        run("step");
    }
    printf("top %ld, depth %ld\n", stack[depth - 1], depth);
}
