#include "lsp/repair.h"

#include "support/edit.h"

#include <ctype.h>
#include <string.h>

// A line that is still faulty after this many repairs is dropped whole.
enum { MOST_REPAIRS = 40, REPAIRS_OF_A_LINE = 3 };

// A bracket or a quote that is still open.
typedef struct {
    char closer;
    uint32_t offset;
} Opening;

// What a quick reading finds in the text before an error.
typedef struct {
    VEC(Opening) open;
    uint32_t code_end; // Just after the last character that is no blank and in no comment.
    bool is_in_string;
} Prefix;

static char awaited(const Prefix *prefix) {
    return prefix->open.count ? VEC_LAST(prefix->open).closer : '\0';
}

// Gives the offset of the last character that it has read.
static uint32_t read_character(Arena *arena, Prefix *prefix, const char *text, uint32_t at) {
    char c = text[at];
    if (awaited(prefix) == '"' && (c == '\\' || (c == '{' && text[at + 1] == '{')))
        return at + (text[at + 1] != '\0');
    if (c && c == awaited(prefix)) {
        prefix->open.count--;
    } else if (c == '{' || (awaited(prefix) != '"' && c && strchr("([\"", c))) {
        char closer = c == '{' ? '}' : c == '(' ? ')' : c == '[' ? ']' : '"';
        VEC_PUSH(arena, prefix->open, (Opening){closer, at});
    }
    return at;
}

static Prefix read_prefix(Arena *arena, const char *text, uint32_t end) {
    Prefix prefix = {0};
    for (uint32_t at = 0; at < end; at++) {
        if (awaited(&prefix) != '"' && text[at] == '#' && !isupper((unsigned char)text[at + 1])) {
            at += (uint32_t)strcspn(text + at, "\n");
        } else if (!isspace((unsigned char)text[at])) {
            at = read_character(arena, &prefix, text, at);
            prefix.code_end = at + 1;
        }
    }
    prefix.is_in_string = awaited(&prefix) == '"';
    return prefix;
}

// The closers of what was opened at `from` or later, or else of the innermost bracket.
static const char *closers(Arena *arena, const Prefix *prefix, uint32_t from, bool at_least_one) {
    Buffer text = {0};
    for (size_t i = prefix->open.count; i-- > 0;) {
        if (prefix->open.items[i].offset < from && (text.length || !at_least_one)) break;
        buffer_putc(&text, prefix->open.items[i].closer);
    }
    return buffer_finish(&text, arena);
}

static Span line_at(const Source *source, uint32_t offset) {
    return source_line(source, source_position(source, offset).line);
}

static Edit repair_at(Arena *arena, const Diag *error) {
    const Source *source = error->span.source;
    const char *text = source->text;
    // An unclosed string or interpolation is reported where it opens, but ends with its line.
    bool is_unclosed = strstr(error->message, "unclosed") || strstr(error->message, "no closing");
    uint32_t offset = is_unclosed ? line_at(source, error->span.start).end : error->span.start;
    Prefix prefix = read_prefix(arena, text, offset);

    Span dangling = {source, prefix.code_end, prefix.code_end};
    while (!prefix.is_in_string && dangling.start &&
           strchr("-=>+*/%<!&?.,:^", text[dangling.start - 1]))
        dangling.start--;
    if (dangling.start < dangling.end)
        return (Edit){dangling,
                      arena_printf(arena, "%*s", (int)(dangling.end - dangling.start), "")};

    Span line = line_at(source, offset);
    bool starts_line = prefix.code_end <= line.start;
    Span last_line = line_at(source, prefix.code_end);
    bool continues = prefix.open.count && awaited(&prefix) != '}' && starts_line;
    if (continues)
        return (Edit){{source, prefix.code_end, last_line.end},
                      closers(arena, &prefix, last_line.start, true)};
    bool is_at_end = text[offset + strspn(text + offset, " \t\n")] == '\0';
    return (Edit){{source, offset, line.end},
                  closers(arena, &prefix, is_at_end ? 0 : line.start, offset == line.end)};
}

const Script *parse_with_repairs(Arena *arena, const Source *source, ParseMemory *memory) {
    uint32_t last_line = 0;
    for (int repairs = 0, repeats = 0; source && repairs <= MOST_REPAIRS; repairs++) {
        Diags diags = {.arena = arena};
        const Script *script = ast_reparse(arena, source, memory, &diags);
        if (script) return script;
        Diag **error = diags.list.items;
        while ((*error)->level != DIAG_ERROR) error++;

        uint32_t line = span_position((*error)->span).line;
        repeats = line == last_line ? repeats + 1 : 0;
        last_line = line;
        Edit edit = repeats < REPAIRS_OF_A_LINE ? repair_at(arena, *error)
                                                : (Edit){source_line(source, line), ""};
        Buffer text = {0};
        apply_edits(source, (Edits){&edit, 1, 0}, &text);
        source = source_from_string(arena, source->path, buffer_text(&text), text.length, &diags);
        buffer_free(&text);
    }
    return NULL;
}
