// source.h: the text of one script, and places in it.
//
// A Source is always valid UTF-8 with LF line ends (see decode.h), lives in an arena and never
// changes. Offsets count bytes; lines and columns count from 1, columns in code points.
#ifndef RILLC_SUPPORT_SOURCE_H
#define RILLC_SUPPORT_SOURCE_H

#include "support/arena.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Diags Diags;

enum { SOURCE_MAX_BYTES = 64 * 1024 * 1024 };

typedef struct {
    const char *path; // As diagnostics show it.
    const char *text; // Followed by a NUL.
    uint32_t length;
    const uint32_t *line_starts;
    uint32_t line_count;
    const uint32_t *code_points_before; // One count per stretch of text, for columns in long lines.
} Source;

// The bytes from `start` up to `end`. With no source it means "nowhere in particular".
typedef struct {
    const Source *source;
    uint32_t start, end;
} Span;

typedef struct {
    uint32_t line, column;
} Position;

// Each gives NULL and sets errno when the text cannot be read or is over SOURCE_MAX_BYTES (EFBIG).
// The only thing reported to `diags` is the warning about bytes that are not UTF-8.
const Source *source_from_file(Arena *arena, const char *path, Diags *diags);
const Source *source_from_stdin(Arena *arena, Diags *diags); // Its path is "<stdin>".
const Source *source_from_string(Arena *arena, const char *path, const char *bytes, size_t length,
                                 Diags *diags);

// Whether both paths lead to one existing file.
bool same_file(const char *a, const char *b);

Position source_position(const Source *source, uint32_t offset);

// A line without its line end.
Span source_line(const Source *source, uint32_t line);

static inline Position span_position(Span span) { return source_position(span.source, span.start); }

// From the start of `first` to the end of `last`.
static inline Span span_join(Span first, Span last) {
    return (Span){first.source, first.start, last.end};
}

// The empty spans at its two ends.
static inline Span span_start(Span span) { return (Span){span.source, span.start, span.start}; }
static inline Span span_end(Span span) { return (Span){span.source, span.end, span.end}; }

// From the start of `span` to the end of that line.
static inline Span rest_of_line(Span span) {
    return span_join(span, source_line(span.source, span_position(span).line));
}

char *span_text(Arena *arena, Span span);

#endif
