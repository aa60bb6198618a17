// Runs a line editor's commands from a dict of closures, with a stack for undo.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DEPTH = 16 };
typedef struct {
    char chars[80];
    int length;
} Text;
// The history is a ring, so that its oldest entry drops out.
typedef struct {
    Text text, history[DEPTH];
    unsigned top, count;
} Editor;
typedef void Command(Editor *, const char *word);

static Text *change(Editor *e) {
    e->history[e->top++ % DEPTH] = e->text;
    if (e->count < DEPTH) e->count++;
    return &e->text;
}

static void type(Editor *e, const char *word) {
    Text *text = change(e);
    while (*word) text->chars[text->length++] = *word++;
    text->chars[text->length++] = ' ';
}

static void erase(Editor *e, const char *word) {
    Text *text = change(e);
    int length = strlen(word);
    text->length = text->length > length ? text->length - length : 0;
}

static void shout(Editor *e, const char *word) {
    (void)word;
    Text *text = change(e);
    for (int i = 0; i < text->length; i++) text->chars[i] = toupper(text->chars[i]);
}

static void crop(Editor *e, const char *word) {
    (void)word;
    Text *text = change(e);
    memmove(text->chars, text->chars + text->length - 40, 40);
    text->length = 40;
}

static void undo(Editor *e, const char *word) {
    (void)word;
    if (e->count == 0) return;
    e->count--;
    e->text = e->history[--e->top % DEPTH];
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    Command *verbs[] = {type, undo, type, erase, shout, type, undo};
    const char *words[] = {"one", "small", "step", "at", "a", "time"};
    Editor editor = {0};
    long seed = 1, shown = 0;
    for (long i = 1, n = atol(argv[1]); i <= n; i++) {
        seed = seed * 16807 % 2147483647;
        Command *command = editor.text.length > 70 ? crop : verbs[seed % 7];
        command(&editor, words[i % 6]);
        shown += editor.text.length;
    }
    int ending = editor.text.length < 12 ? editor.text.length : 12;
    printf("%ld shown, ending [%.*s]\n", shown, ending,
           editor.text.chars + editor.text.length - ending);
}
