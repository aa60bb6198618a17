// format.c: writes the tokens out, with the comments and blank lines between them.
#include "format/format.h"

#include "format/layout.h"
#include "support/assert.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Buffer *out;
    const Source *source;
    Spans comments;
    size_t next_comment;
    uint32_t written; // The end of the last token or comment, in the source.
    bool has_begun;
    bool is_after_opener;
} Writer;

static size_t line_ends_before(const Writer *writer, uint32_t offset) {
    size_t count = 0;
    for (uint32_t at = writer->written; at < offset; at++)
        count += writer->source->text[at] == '\n';
    return count;
}

// Blank lines shrink to one, and there is none just inside a bracket.
static void start_line(Writer *writer, uint32_t offset, size_t indent, bool may_be_blank) {
    if (writer->has_begun) {
        bool is_blank =
            may_be_blank && !writer->is_after_opener && line_ends_before(writer, offset) > 1;
        buffer_repeat(writer->out, '\n', 1 + is_blank);
    }
    buffer_repeat(writer->out, ' ', indent);
    writer->is_after_opener = false;
}

static void put_span(Writer *writer, Span span) {
    buffer_append(writer->out, span.source->text + span.start, span.end - span.start);
    writer->written = span.end;
    writer->has_begun = true;
}

static void put_comments(Writer *writer, uint32_t before, size_t indent) {
    for (; writer->next_comment < writer->comments.count; writer->next_comment++) {
        Span comment = writer->comments.items[writer->next_comment];
        if (comment.start >= before) break;
        if (comment.start < writer->written) continue; // It was copied as part of a string.
        if (writer->has_begun && line_ends_before(writer, comment.start) == 0) {
            buffer_putc(writer->out, ' ');
        } else {
            start_line(writer, comment.start, indent, true);
        }
        while (isspace((unsigned char)comment.source->text[comment.end - 1])) comment.end--;
        put_span(writer, comment);
    }
}

static void put_tokens(const Layout *layout, Buffer *out) {
    Spans comments = layout->script->syntax.comments;
    const Source *source = layout->script->source;
    Writer writer = {out, source, comments, .next_comment = 0};
    for (size_t i = 0; i < layout->tokens.count; i++) {
        const Token *token = &layout->tokens.items[i];
        if (token->starts_line) {
            bool closes = is_closer(layout, i);
            writer.is_after_opener =
                token->group->kind >= GROUP_BLOCK && i == token->group->opener + 1;
            put_comments(&writer, token->span.start, token->indent + (closes ? INDENT_WIDTH : 0));
            start_line(&writer, token->span.start, token->indent, !closes);
        } else if (token->has_space) {
            buffer_putc(out, ' ');
        }
        put_span(&writer, token->span);
    }
    put_comments(&writer, source->length, 0);
    if (writer.has_begun) buffer_putc(out, '\n');
}

static bool same_text(Span a, Span b) {
    return a.end - a.start == b.end - b.start &&
           memcmp(a.source->text + a.start, b.source->text + b.start, a.end - a.start) == 0;
}

// The first node among `a` and its later siblings that `b` does not match; or NULL.
static const Syntax *first_difference(const Syntax *a, const Syntax *b) {
    for (; a; a = a->next, b = b->next) {
        if (!b || strcmp(a->type, b->type) != 0 || !a->next != !b->next || !a->first != !b->first)
            return a;
        if (!a->first && !syntax_is(a, "script") && !same_text(a->span, b->span)) return a;
        const Syntax *inner = first_difference(a->first, b->first);
        if (inner) return inner;
    }
    return NULL;
}

bool format_script(const Script *script, Buffer *out, Diags *diags) {
    Arena *arena = diags->arena;
    Layout layout = lay_out_tokens(arena, script);
    break_lines(&layout);
    size_t start = out->length;
    put_tokens(&layout, out);

    Diags ignored = {.arena = arena};
    const Source *source =
        source_from_string(arena, "", buffer_text(out) + start, out->length - start, &ignored);
    const Script *again = source ? ast_parse(arena, source, &ignored) : NULL;
    const Syntax *root = script->syntax.root;
    ASSERT(root != NULL);
    const Syntax *changed = again ? first_difference(root, again->syntax.root) : root;
    if (again && !changed && again->syntax.comments.count == script->syntax.comments.count)
        return true;
    Diag *diag =
        diag_error(diags, span_start((changed ? changed : root)->span), NULL,
                   "formatting would change the meaning of this, so the file is left alone");
    diag_help(diag, "this is a fault in rillc; parentheses or a line of its own may avoid it");
    return false;
}
