#include "lsp/manual.h"

#include <string.h>

extern const char reference_manual[];

// Text between backticks that names something.
typedef struct {
    const char *line, *start, *end;
} Mention;

static Description from_row(Arena *arena, Mention mention) {
    const char *end = mention.line + strcspn(mention.line, "\n"), *cell = end - 1;
    while (cell > mention.end && strncmp(cell, " | ", strlen(" | ")) != 0) cell--;
    cell += strlen(" | ");
    end -= strlen(" |");
    return (Description){arena_strndup(arena, mention.start, (size_t)(mention.end - mention.start)),
                         arena_strndup(arena, cell, end > cell ? (size_t)(end - cell) : 0)};
}

// The first sentence of a paragraph that begins with the name.
static Description from_paragraph(Arena *arena, Mention mention) {
    const char *end = mention.end;
    while (*end && !(end[0] == '.' && (end[1] == ' ' || end[1] == '\n')) &&
           strncmp(end, "\n\n", 2) != 0)
        end++;
    return (Description){arena_strndup(arena, mention.start, (size_t)(mention.end - mention.start)),
                         arena_strndup(arena, mention.line, (size_t)(end - mention.line))};
}

// Prefers the first cell of a table's row to the start of a paragraph.
static Description look_up(Arena *arena, const char *name) {
    const char *quoted = arena_printf(arena, "`%s", name);
    Description found = {name, ""};
    for (const char *at = reference_manual; (at = strstr(at, quoted)); at++) {
        const char *after = at + strlen(quoted);
        if (*after != '(' && *after != '`') continue;
        Mention mention = {at, at + 1, strchrnul(after, '`')};
        while (mention.line > reference_manual && mention.line[-1] != '\n') mention.line--;
        if (*mention.line == '|' && strstr(mention.line, " | ") > at)
            return from_row(arena, mention);
        if (mention.line == at && at[-2] == '\n' && !*found.summary)
            found = from_paragraph(arena, mention);
    }
    return found;
}

Description describe_builtin(Arena *arena, const Builtin *builtin) {
    return (Description){builtin_usage(arena, builtin), look_up(arena, builtin->name).summary};
}

Description describe_method(Arena *arena, const Method *method) {
    return look_up(arena, arena_printf(arena, ".%s", method->name));
}
