#include "syntax/attempt.h"

#include "support/decode.h"
#include "support/vec.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const TSLanguage *tree_sitter_rill(void);

// On an error the parser may make one node of its whole stack, and libtree-sitter 0.20 corrupts
// its heap when a node has more than 65,535 children.
enum { MAX_STACK_HEIGHT = 60000, CHUNK_BYTES = 64, LOG_LINE_BYTES = 128 };

typedef struct {
    Arena *arena;
    Attempt attempt;
    char last_step[LOG_LINE_BYTES]; // "process version:0, ..., row:2, col:7"
    size_t cancelled;

    // The parser's stack. Comments and gaps are on it too, but a reduction does not count them.
    VEC(size_t) symbols; // The height below each other entry.
    size_t height, trailing_extras;
} Watcher;

static bool starts_with(const char *line, const char *prefix) {
    return strncmp(line, prefix, strlen(prefix)) == 0;
}

static uint32_t number_after(const char *line, const char *label) {
    const char *found = strstr(line, label);
    return found ? (uint32_t)strtoul(found + strlen(label), NULL, 10) : 0;
}

static void stop_here(Watcher *watcher) {
    Attempt *attempt = &watcher->attempt;
    uint32_t line = source_position(attempt->source, attempt->start).line;
    line += number_after(watcher->last_step, "row:");
    attempt->stop = source_line(attempt->source, line).start;
    attempt->stop += number_after(watcher->last_step, "col:");
    attempt->failed = true;
}

static void follow_reduction(Watcher *watcher, size_t child_count) {
    if (child_count == 0 || child_count > watcher->symbols.count) return;
    watcher->symbols.count -= child_count - 1;
    watcher->height = VEC_LAST(watcher->symbols) + 1 + watcher->trailing_extras;
}

static void follow_shift(Watcher *watcher, bool is_extra) {
    if (!is_extra) VEC_PUSH(watcher->arena, watcher->symbols, watcher->height);
    watcher->trailing_extras = is_extra ? watcher->trailing_extras + 1 : 0;
    if (++watcher->height <= MAX_STACK_HEIGHT) return;
    stop_here(watcher);
    watcher->cancelled = true;
}

static void follow_log(void *payload, TSLogType type, const char *line) {
    Watcher *watcher = payload;
    if (type != TSLogTypeParse || watcher->attempt.failed) return;
    if (starts_with(line, "process ")) {
        snprintf(watcher->last_step, sizeof watcher->last_step, "%s", line);
    } else if (starts_with(line, "reduce ")) {
        follow_reduction(watcher, number_after(line, "child_count:"));
    } else if (starts_with(line, "shift")) {
        follow_shift(watcher, starts_with(line, "shift_extra"));
    } else if (starts_with(line, "detect_error")) {
        stop_here(watcher);
    }
}

// After an error the text ends early, which leaves the parser little to recover from.
static const char *read_chunk(void *payload, uint32_t index, TSPoint point, uint32_t *length) {
    (void)point;
    const Attempt *attempt = &((Watcher *)payload)->attempt;
    uint32_t end = attempt->failed ? attempt->stop : attempt->source->length;
    uint32_t start = attempt->start + index < end ? attempt->start + index : end;
    *length = end - start < CHUNK_BYTES ? end - start : CHUNK_BYTES;
    // The lexer asks again for a character that a chunk splits, and crashes if the text then ends.
    while (is_utf8_continuation(attempt->source->text[start + *length])) ++*length;
    return attempt->source->text + start;
}

Attempt attempt_parse(Arena *arena, const Source *source, uint32_t start) {
    Watcher watcher = {.arena = arena, .attempt = {.source = source, .start = start}};
    TSParser *parser = ts_parser_new();
    ts_parser_set_language(parser, tree_sitter_rill());
    ts_parser_set_logger(parser, (TSLogger){.payload = &watcher, .log = follow_log});
    ts_parser_set_cancellation_flag(parser, &watcher.cancelled);
    TSInput input = {.payload = &watcher, .read = read_chunk, .encoding = TSInputEncodingUTF8};
    TSTree *tree = ts_parser_parse(parser, NULL, input);
    ts_parser_delete(parser);

    if (watcher.cancelled) {
        ts_tree_delete(tree);
    } else {
        watcher.attempt.tree = tree;
        if (!watcher.attempt.failed && ts_node_has_error(ts_tree_root_node(tree)))
            stop_here(&watcher);
    }
    return watcher.attempt;
}
