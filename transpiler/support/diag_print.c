// diag_print.c: shows diagnostics to people and to tools.
#include "support/decode.h"
#include "support/diag.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

// How much of a long line is shown on each side of the place, in bytes.
enum { CONTEXT_BYTES = 120, GUTTER_WIDTH = 5 };

typedef struct {
    const char *level[2], *strong, *margin, *reset;
} Palette;

static const Palette no_colours = {{"", ""}, "", "", ""};
static const Palette colours = {{"\033[1;31m", "\033[1;33m"}, "\033[1m", "\033[1;34m", "\033[0m"};
static const char *const level_names[] = {[DIAG_ERROR] = "error", [DIAG_WARNING] = "warning"};

static bool is_control(char byte) { return (unsigned char)byte < ' ' || byte == '\x7F'; }

// A script's own control characters must not reach the terminal.
static void put_printable(Buffer *out, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        bool harmless = !is_control(text[i]) || text[i] == '\t' || text[i] == '\n';
        buffer_append(out, harmless ? &text[i] : " ", 1);
    }
}

// The part of a line around `place`, widened so that it cuts no character in two.
static Span visible_part(Span line, uint32_t place) {
    const char *text = line.source->text;
    if (place - line.start > CONTEXT_BYTES) line.start = place - CONTEXT_BYTES;
    if (line.end - place > CONTEXT_BYTES) line.end = place + CONTEXT_BYTES;
    while (is_utf8_continuation(text[line.start])) line.start--;
    while (is_utf8_continuation(text[line.end])) line.end++;
    return line;
}

// One caret for each character of the span. Tabs are copied, so that the carets line up.
static void put_carets(Buffer *out, Span shown, Span span, const char *colour) {
    const char *text = span.source->text;
    for (uint32_t at = shown.start; at < span.start; at++)
        if (!is_utf8_continuation(text[at])) buffer_putc(out, text[at] == '\t' ? '\t' : ' ');
    buffer_printf(out, "%s^", colour);
    for (uint32_t at = span.start + 1; at < span.end && at < shown.end; at++)
        if (!is_utf8_continuation(text[at])) buffer_putc(out, '^');
}

// Returns the width of the margin, which a long line number widens.
static int put_excerpt(Buffer *out, const Diag *diag, const Palette *palette) {
    uint32_t number = span_position(diag->span).line;
    int width = snprintf(NULL, 0, "%*u", GUTTER_WIDTH, number);
    Span line = source_line(diag->span.source, number);
    Span shown = visible_part(line, diag->span.start);
    const char *cut = shown.start > line.start ? "..." : "";

    buffer_printf(out, "%s%*u |%s %s", palette->margin, width, number, palette->reset, cut);
    put_printable(out, line.source->text + shown.start, shown.end - shown.start);
    buffer_puts(out, shown.end < line.end ? "...\n" : "\n");
    buffer_printf(out, "%s%*s |%s ", palette->margin, width, "", palette->reset);
    buffer_repeat(out, ' ', strlen(cut));
    put_carets(out, shown, diag->span, palette->level[diag->level]);
    buffer_printf(out, "%s\n", palette->reset);
    return width;
}

static void put_headline(Buffer *out, const Diag *diag, const Palette *palette) {
    buffer_puts(out, palette->strong);
    if (diag->span.source) {
        Position at = span_position(diag->span);
        buffer_printf(out, "%s:%u:%u: ", diag->span.source->path, at.line, at.column);
    } else {
        buffer_puts(out, "rillc: ");
    }
    buffer_printf(out, "%s%s", palette->level[diag->level], level_names[diag->level]);
    if (diag->code) buffer_printf(out, "[%s]", diag->code);
    buffer_printf(out, "%s%s: ", palette->reset, palette->strong);
    put_printable(out, diag->message, strlen(diag->message));
    buffer_printf(out, "%s\n", palette->reset);
}

static void put_text(Buffer *out, const Diag *diag, const Palette *palette) {
    put_headline(out, diag, palette);
    int width = diag->span.source ? put_excerpt(out, diag, palette) : GUTTER_WIDTH;
    if (!diag->help) return;
    buffer_printf(out, "%s%*s =%s help: ", palette->margin, width, "", palette->reset);
    put_printable(out, diag->help, strlen(diag->help));
    buffer_putc(out, '\n');
}

static void put_json_member(Buffer *out, const char *key, const char *text, const char *after) {
    if (!text) {
        buffer_printf(out, "\"%s\": null%s", key, after);
        return;
    }
    buffer_printf(out, "\"%s\": \"", key);
    for (; *text; text++) {
        if (is_control(*text)) {
            buffer_printf(out, "\\u%04x", (unsigned)*text);
            continue;
        }
        if (*text == '"' || *text == '\\') buffer_putc(out, '\\');
        buffer_putc(out, *text);
    }
    buffer_printf(out, "\"%s", after);
}

static void put_json_place(Buffer *out, Span span) {
    put_json_member(out, "file", span.source ? span.source->path : NULL, ", ");
    if (!span.source) {
        buffer_puts(out, "\"line\": null, \"column\": null, ");
        buffer_puts(out, "\"endLine\": null, \"endColumn\": null, ");
        return;
    }
    Position start = span_position(span);
    Position end = source_position(span.source, span.end);
    buffer_printf(out, "\"line\": %u, \"column\": %u, ", start.line, start.column);
    buffer_printf(out, "\"endLine\": %u, \"endColumn\": %u, ", end.line, end.column);
}

static void put_json(Buffer *out, const Diag *diag, bool first) {
    buffer_puts(out, first ? "\n  {" : ",\n  {");
    put_json_place(out, diag->span);
    put_json_member(out, "severity", level_names[diag->level], ", ");
    put_json_member(out, "code", diag->code, ", ");
    put_json_member(out, "message", diag->message, ", ");
    put_json_member(out, "help", diag->help, "}");
}

// By file and place, errors first. Diagnostics that compare equal are shown only once.
static int compare_diags(const void *left, const void *right) {
    const Diag *a = *(const Diag *const *)left;
    const Diag *b = *(const Diag *const *)right;
    int by_file = strcmp(a->span.source ? a->span.source->path : "",
                         b->span.source ? b->span.source->path : "");
    if (by_file) return by_file;
    if (a->span.start != b->span.start) return a->span.start < b->span.start ? -1 : 1;
    if (a->level != b->level) return a->level < b->level ? -1 : 1;
    return strcmp(a->message, b->message);
}

void diags_settle(Diags *diags) {
    Diag **list = diags->list.items;
    size_t kept = 0;
    if (diags->list.count) qsort(list, diags->list.count, sizeof(Diag *), compare_diags);
    VEC_EACH (diag, diags->list) {
        if (kept == 0 || compare_diags(&list[kept - 1], diag) != 0) list[kept++] = *diag;
    }
    diags->list.count = kept;
}

void diags_render(const Diags *diags, DiagsFormat format, Buffer *out) {
    Diags settled = {.arena = diags->arena};
    VEC_EACH (diag, diags->list) VEC_PUSH(diags->arena, settled.list, *diag);
    diags_settle(&settled);
    Diag **sorted = settled.list.items;
    size_t count = settled.list.count;

    if (format == DIAGS_JSON) buffer_putc(out, '[');
    for (size_t i = 0; i < count; i++) {
        if (format == DIAGS_JSON) {
            put_json(out, sorted[i], i == 0);
        } else {
            put_text(out, sorted[i], format == DIAGS_COLOUR ? &colours : &no_colours);
        }
    }
    if (format == DIAGS_JSON) buffer_puts(out, count ? "\n]\n" : "]\n");
}

void diags_print(const Diags *diags, DiagsFormat format, FILE *stream) {
    Buffer out = {0};
    diags_render(diags, format, &out);
    fputs(buffer_text(&out), stream);
    buffer_free(&out);
}
