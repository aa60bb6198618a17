#include "support/source.h"

#include "support/buffer.h"
#include "support/decode.h"
#include "support/diag.h"
#include "support/vec.h"
#include "support/warnings.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

// A column counts characters, not bytes. To find one quickly in a very long line, the number of
// characters so far is kept for every this many bytes.
enum { STRETCH_BYTES = 64 };

static void index_text(Arena *arena, Source *source) {
    VEC(uint32_t) line_starts = {0};
    VEC_PUSH(arena, line_starts, 0);
    uint32_t *counts = ARENA_ARRAY(arena, uint32_t, source->length / STRETCH_BYTES + 1);
    uint32_t code_points = 0;
    for (uint32_t at = 0; at <= source->length; at++) {
        if (at % STRETCH_BYTES == 0) counts[at / STRETCH_BYTES] = code_points;
        if (source->text[at] == '\n') VEC_PUSH(arena, line_starts, at + 1);
        code_points += !is_utf8_continuation(source->text[at]);
    }
    source->line_starts = line_starts.items;
    source->line_count = (uint32_t)line_starts.count;
    source->code_points_before = counts;
}

const Source *source_from_string(Arena *arena, const char *path, const char *bytes, size_t length,
                                 Diags *diags) {
    if (length > SOURCE_MAX_BYTES) {
        errno = EFBIG;
        return NULL;
    }
    Decoded decoded = decode_text(bytes, length);
    Source *source = ARENA_NEW(arena, Source);
    source->path = arena_strdup(arena, path);
    source->length = (uint32_t)decoded.text.length;
    source->text = buffer_finish(&decoded.text, arena);
    index_text(arena, source);

    if (decoded.guessed) {
        Span span = {source, (uint32_t)decoded.first_guess, (uint32_t)decoded.first_guess};
        Diag *diag =
            diag_warning(diags, span, WARN_NOT_UTF8, "this is not UTF-8; read it as Windows-1252");
        diag_help(diag, "save the file as UTF-8");
    }
    return source;
}

static const Source *source_from_stream(Arena *arena, const char *path, FILE *file, Diags *diags) {
    Buffer bytes = {0};
    char chunk[BUFSIZ];
    while (!feof(file) && !ferror(file) && bytes.length <= SOURCE_MAX_BYTES)
        buffer_append(&bytes, chunk, fread(chunk, 1, sizeof chunk, file));

    const Source *source = NULL;
    if (!ferror(file))
        source = source_from_string(arena, path, buffer_text(&bytes), bytes.length, diags);
    buffer_free(&bytes);
    return source;
}

const Source *source_from_file(Arena *arena, const char *path, Diags *diags) {
    FILE *file = fopen(path, "rb");
    if (!file) return NULL;
    const Source *source = source_from_stream(arena, path, file, diags);
    int cause = errno;
    fclose(file);
    errno = cause;
    return source;
}

const Source *source_from_stdin(Arena *arena, Diags *diags) {
    return source_from_stream(arena, "<stdin>", stdin, diags);
}

static uint32_t code_points_before(const Source *source, uint32_t offset) {
    uint32_t count = source->code_points_before[offset / STRETCH_BYTES];
    for (uint32_t at = offset - offset % STRETCH_BYTES; at < offset; at++)
        count += !is_utf8_continuation(source->text[at]);
    return count;
}

Position source_position(const Source *source, uint32_t offset) {
    if (offset > source->length) offset = source->length;
    uint32_t low = 0;
    uint32_t high = source->line_count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (source->line_starts[middle] <= offset) {
            low = middle;
        } else {
            high = middle;
        }
    }
    uint32_t line_start = code_points_before(source, source->line_starts[low]);
    return (Position){low + 1, code_points_before(source, offset) - line_start + 1};
}

Span source_line(const Source *source, uint32_t line) {
    uint32_t end = line < source->line_count ? source->line_starts[line] - 1 : source->length;
    return (Span){source, source->line_starts[line - 1], end};
}

char *span_text(Arena *arena, Span span) {
    return arena_strndup(arena, span.source->text + span.start, span.end - span.start);
}

bool same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
