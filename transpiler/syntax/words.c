#include "syntax/words.h"

#include <ctype.h>
#include <string.h>

static bool is_listed(const char *text, size_t length, const char *words) {
    while (*words) {
        size_t word_length = strcspn(words, " ");
        if (word_length == length && memcmp(words, text, length) == 0) return true;
        words += word_length + (words[word_length] == ' ');
    }
    return false;
}

bool span_is(Span span, const char *words) {
    return span.source && is_listed(span.source->text + span.start, span.end - span.start, words);
}

char character_after(Span span) {
    const char *rest = span.source->text + span.end;
    return rest[strspn(rest, " \t\r")];
}

bool is_word_character(char c) { return c == '_' || (isascii(c) && isalnum(c)); }

static const struct {
    const char *words, *help;
} habits[] = {
    {"= := let var const", "a value is captured, not assigned: `5 => $x`"},
    {"+= -= *= /= ++", "compute the new value and capture it again: `$n + 1 => $n`"},
    {"if else elif then", "write a conditional as `(condition) ? then ! otherwise`"},
    {"for foreach forEach in", "loop over a collection with `$items -> seq({ ... })`"},
    {"function def fn func lambda", "write a function as a closure: `|x| ($x * 2) => $double`"},
    {"null nil None undefined",
     "rill has no null: give a default with `??`, or test for a field with `$d.?name`"},
    {"True False", "the booleans are `true` and `false`"},
    {"and &", "write `and` as `&&`"},
    {"or", "write `or` as `||`"},
    {"not", "write `not` as `!`"},
    {"=== !==", "compare with `==` and `!=`"},
    {"**", "raise to a power with `math::pow(x, y)`"},
    {"|>", "pipe with `->`"},
    {"try catch except finally", "catch a halt with `guard { ... }`, then test it with `.!`"},
    {"throw raise", "halt with `error \"message\"`"},
    {"switch case match", "dispatch on a value with `$x -> dict[a: 1, b: 2] ?? 0`"},
    {"import require", "import a file with `use<module:name> => $name`"},
    {"print println puts echo console", "print with `log(value)`"},
    {"' ` “ ” ‘ ’", "write strings in straight double quotes: `\"text {$x}\"`"},
    {"<<", "write text of several lines in triple quotes: `\"\"\"`"},
    {"// /*", "a comment begins with `# `"},
    {";", "end a statement with a line break"},
};

const char *habit_help(const char *word) {
    for (size_t i = 0; i < COUNT_OF(habits); i++)
        if (is_listed(word, strlen(word), habits[i].words)) return habits[i].help;
    return NULL;
}
