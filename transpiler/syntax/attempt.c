#include "syntax/attempt.h"

#include "support/decode.h"
#include "syntax/trace.h"
#include "syntax/watch.h"

#include <string.h>

// The input can end only between chunks, so they are small.
enum { CHUNK_BYTES = 256 };

// One run of the parser.
typedef struct {
    const Source *source;
    uint32_t start, end;
    uint32_t chunk_end; // Of the latest chunk.
    Watch watch;
    Trace *trace; // Or NULL.
} Run;

static bool may_overflow(const Run *run) { return run->watch.open_tokens > MAX_STACK_HEIGHT; }

static bool should_stop(const Run *run) {
    if (run->trace) return run->trace->failed || run->trace->overflowed;
    return run->watch.is_recovering || may_overflow(run);
}

static const char *read_chunk(void *payload, uint32_t index, TSPoint point, uint32_t *length) {
    (void)point;
    Run *run = payload;
    if (should_stop(run) && run->chunk_end < run->end) run->end = run->chunk_end;
    uint32_t from = run->start + index < run->end ? run->start + index : run->end;
    uint32_t to = run->end - from < CHUNK_BYTES ? run->end : from + CHUNK_BYTES;
    // The lexer asks again for a character that a chunk splits, and crashes if the text then ends.
    while (is_utf8_continuation(run->source->text[to])) to++;
    if (!should_stop(run)) run->chunk_end = to;
    *length = to - from;
    return run->source->text + from;
}

static TSTree *run_parser(Run *run, const TSTree *edited) {
    TSParser *parser = ts_parser_new();
    ts_parser_set_language(parser, watched_grammar(&run->watch));
    if (run->trace) ts_parser_set_logger(parser, trace_logger(run->trace));
    TSInput input = {.payload = run, .read = read_chunk, .encoding = TSInputEncodingUTF8};
    TSTree *tree = ts_parser_parse(parser, edited, input);
    ts_parser_delete(parser);
    return tree;
}

// Whether the statement is one that cannot be the rest of something on the lines above.
static bool stands_alone(TSNode statement, const char *text) {
    char first = text[ts_node_start_byte(statement)];
    return ts_node_start_point(statement).column == 0 && !strchr("-=:?!.[(^#", first) &&
           !strstr(ts_node_type(statement), "loop");
}

// The start of a top-level statement shortly before the first error, counted as in the tree. Where
// recovery has failed, the root's children are all that was on the parser's stack; there the first
// bracket or operator shows that the complete statements have ended.
static uint32_t start_before_error(const TSTree *tree, const char *text) {
    uint32_t latest = 0, earlier = 0;
    TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree));
    bool more = ts_tree_cursor_goto_first_child(&cursor);
    for (; more; more = ts_tree_cursor_goto_next_sibling(&cursor)) {
        TSNode child = ts_tree_cursor_current_node(&cursor);
        if (ts_node_has_error(child) || !ts_node_is_named(child)) break;
        if (!stands_alone(child, text)) continue;
        earlier = latest;
        latest = ts_node_start_byte(child);
    }
    ts_tree_cursor_delete(&cursor);
    return earlier; // Recovery may have cut the latest one short.
}

static Attempt attempt_with_trace(Arena *arena, const Source *source, uint32_t start,
                                  const TSTree *edited) {
    Trace trace = {.arena = arena};
    Run run = {source, start, source->length, .chunk_end = start, .trace = &trace};
    Attempt attempt = {source, start, .tree = run_parser(&run, edited)};
    attempt.failed = trace.overflowed || ts_node_has_error(ts_tree_root_node(attempt.tree));
    attempt.failed |= trace.failed;
    if (!attempt.failed) return attempt;

    uint32_t line = source_position(source, start).line + trace.stop.row;
    attempt.stop = source_line(source, line).start + trace.stop.column;
    if (trace.overflowed) {
        ts_tree_delete(attempt.tree);
        attempt.tree = NULL;
    }
    return attempt;
}

Attempt attempt_parse(Arena *arena, const Source *source, uint32_t start, const TSTree *edited) {
    Run run = {source, start, source->length, .chunk_end = start};
    TSTree *tree = run_parser(&run, edited);
    bool is_whole = run.end == source->length;
    if (is_whole && !ts_node_has_error(ts_tree_root_node(tree)))
        return (Attempt){source, start, .tree = tree};

    uint32_t restart = start + start_before_error(tree, source->text + start);
    ts_tree_delete(tree);
    // With a tree to reuse, it is quicker to trace from the top. But a trace can follow the height
    // of the stack only if it sees every token.
    if (may_overflow(&run)) edited = NULL;
    Attempt attempt = attempt_with_trace(arena, source, edited ? start : restart, edited);
    attempt.nearby = restart;
    if (attempt.failed || attempt.start == start) return attempt;
    // The source is sound after all, with one very long statement. Its tree must be complete.
    ts_tree_delete(attempt.tree);
    return attempt_with_trace(arena, source, start, NULL);
}
