// frontmatter.c: reads the top-level `key: value` lines of a script's YAML header.
//
// Anything else there, such as a nested block or a list, belongs to other tools and is passed over.
#include "ast/builder.h"

#include <string.h>

static bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

static Span trim(Span span) {
    const char *text = span.source->text;
    while (span.start < span.end && is_blank(text[span.start])) span.start++;
    while (span.start < span.end && is_blank(text[span.end - 1])) span.end--;
    return span;
}

static uint32_t find(Span span, char wanted) {
    while (span.start < span.end && span.source->text[span.start] != wanted) span.start++;
    return span.start;
}

// Without its quotes, or the comment after it.
static Span scalar(Span span) {
    span = trim(span);
    const char *text = span.source->text;
    if (span.start < span.end && (text[span.start] == '"' || text[span.start] == '\'')) {
        Span inner = {span.source, span.start + 1, span.end};
        inner.end = find(inner, text[span.start]);
        if (inner.end < span.end) return inner;
    }
    for (uint32_t at = span.start; at < span.end; at++)
        if (text[at] == '#' && is_blank(text[at - 1])) span.end = at;
    return trim(span);
}

static void read_setting(Builder *builder, Span line) {
    uint32_t colon = find(line, ':');
    if (colon == line.end || strchr(" \t#-", line.source->text[line.start])) return;
    Span key = scalar((Span){line.source, line.start, colon});
    Span value = scalar((Span){line.source, colon + 1, line.end});
    Setting setting = {span_text(builder->arena, key), span_text(builder->arena, value), value};
    VEC_PUSH(builder->arena, builder->script->frontmatter, setting);
}

void read_frontmatter(Builder *builder, Span content) {
    // The content begins with the rest of the line that holds the opening `---`.
    for (content.start = find(content, '\n') + 1; content.start < content.end;) {
        uint32_t end = find(content, '\n');
        read_setting(builder, (Span){content.source, content.start, end});
        content.start = end + 1;
    }
}
