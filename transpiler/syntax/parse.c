// Tree-sitter's own recovery suits editors: it hides where parsing failed, and may take long over
// it. So an attempt ends at its first error, which the parser's log reveals, and the next attempt
// begins at a later statement.
#include "syntax/parse.h"

#include "syntax/explain.h"
#include "syntax/site.h"

#include <stdlib.h>
#include <string.h>
#include <tree_sitter/api.h>

const TSLanguage *tree_sitter_rill(void);

enum { MAX_ERRORS = 20, CHUNK_BYTES = 64, LOG_LINE_BYTES = 128 };

typedef struct {
    const Source *source;
    uint32_t start;      // Always the start of a line.
    uint32_t handed_out; // The parser has seen the source up to here.
    bool failed;
    char last_step[LOG_LINE_BYTES]; // "process version:0, ..., row:2, col:7"
} Attempt;

static void watch_log(void *payload, TSLogType type, const char *line) {
    Attempt *attempt = payload;
    if (type != TSLogTypeParse || attempt->failed) return;
    if (strncmp(line, "process ", strlen("process ")) == 0)
        snprintf(attempt->last_step, sizeof attempt->last_step, "%s", line);
    attempt->failed = strncmp(line, "detect_error", strlen("detect_error")) == 0;
}

// After an error the text ends early, which leaves the parser little to recover from.
static const char *read_chunk(void *payload, uint32_t index, TSPoint point, uint32_t *length) {
    (void)point;
    Attempt *attempt = payload;
    uint32_t limit = attempt->failed ? attempt->handed_out : attempt->source->length;
    uint32_t start = attempt->start + index < limit ? attempt->start + index : limit;
    *length = limit - start < CHUNK_BYTES ? limit - start : CHUNK_BYTES;
    if (start + *length > attempt->handed_out) attempt->handed_out = start + *length;
    return attempt->source->text + start;
}

static TSTree *run_parser(Attempt *attempt) {
    TSParser *parser = ts_parser_new();
    ts_parser_set_language(parser, tree_sitter_rill());
    ts_parser_set_logger(parser, (TSLogger){.payload = attempt, .log = watch_log});
    TSInput input = {.payload = attempt, .read = read_chunk, .encoding = TSInputEncodingUTF8};
    TSTree *tree = ts_parser_parse(parser, NULL, input);
    ts_parser_delete(parser);
    return tree;
}

static uint32_t number_after(const char *line, const char *label) {
    const char *found = strstr(line, label);
    return found ? (uint32_t)strtoul(found + strlen(label), NULL, 10) : 0;
}

// The end of the last token that the parser accepted.
static uint32_t failure_offset(const Attempt *attempt) {
    uint32_t line = source_position(attempt->source, attempt->start).line;
    line += number_after(attempt->last_step, "row:");
    return source_line(attempt->source, line).start + number_after(attempt->last_step, "col:");
}

static Span span_of(const Attempt *attempt, TSNode node) {
    return (Span){attempt->source, attempt->start + ts_node_start_byte(node),
                  attempt->start + ts_node_end_byte(node)};
}

// Moves to the next node in source order, and keeps `depth` in step. False after the last.
static bool step(TSTreeCursor *cursor, size_t *depth) {
    if (ts_tree_cursor_goto_first_child(cursor)) {
        ++*depth;
        return true;
    }
    while (!ts_tree_cursor_goto_next_sibling(cursor)) {
        if (!ts_tree_cursor_goto_parent(cursor)) return false;
        --*depth;
    }
    return true;
}

static Syntax copy_node(const Attempt *attempt, const TSTreeCursor *cursor) {
    TSNode node = ts_tree_cursor_current_node(cursor);
    return (Syntax){.type = ts_node_type(node),
                    .field = ts_tree_cursor_current_field_name(cursor),
                    .named = ts_node_is_named(node),
                    .span = span_of(attempt, node)};
}

static void report_depth(Diags *diags, Span span) {
    span.end = span.start;
    Diag *diag = diag_error(diags, span, "RILL-P001", "this is nested more than %d levels deep",
                            SYNTAX_MAX_DEPTH);
    diag_help(diag, "capture the inner parts in variables");
}

static Syntax *copy_tree(Arena *arena, const Attempt *attempt, TSTreeCursor *cursor, Diags *diags) {
    Syntax *root = NULL;
    // Where the next node of each depth is to be linked in.
    Syntax ***links = ARENA_ARRAY(arena, Syntax **, SYNTAX_MAX_DEPTH + 2);
    links[0] = &root;
    size_t depth = 0;
    do {
        Syntax copy = copy_node(attempt, cursor);
        if (depth > SYNTAX_MAX_DEPTH) {
            report_depth(diags, copy.span);
            return NULL;
        }
        if (syntax_is(&copy, "comment")) continue;
        Syntax *node = *links[depth] = ARENA_NEW(arena, Syntax);
        *node = copy;
        links[depth] = &node->next;
        links[depth + 1] = &node->first;
    } while (step(cursor, &depth));
    return root;
}

static Site find_site(Arena *arena, const Attempt *attempt, TSTreeCursor *cursor) {
    uint32_t offset = failure_offset(attempt);
    Site site = {.arena = arena};
    size_t depth = 0;
    while (step(cursor, &depth)) {
        TSNode node = ts_tree_cursor_current_node(cursor);
        Span span = span_of(attempt, node);
        if (span.start >= offset) break;
        if (ts_node_child_count(node) > 0 || span.start == span.end || span.end > offset) continue;
        if (!ts_node_is_extra(node)) site_add_token(&site, span);
    }
    site_finish(&site, attempt->source, offset);
    return site;
}

// Gives the tree, or NULL and in `resume` where the next attempt should begin.
static const Syntax *parse_from(Arena *arena, const Source *source, uint32_t *resume,
                                Diags *diags) {
    Attempt attempt = {.source = source, .start = *resume, .handed_out = *resume};
    TSTree *tree = run_parser(&attempt);
    TSNode root = ts_tree_root_node(tree);
    TSTreeCursor cursor = ts_tree_cursor_new(root);
    const Syntax *copy = NULL;
    *resume = source->length;

    if (attempt.failed || ts_node_has_error(root)) {
        Site site = find_site(arena, &attempt, &cursor);
        // A later attempt may begin inside brackets, and so meet closers that it never saw open.
        if (attempt.start == 0 || !site_is_stray_closer(&site)) explain_error(&site, diags);
        *resume = site_next_statement(&site);
    } else if (attempt.start == 0) {
        copy = copy_tree(arena, &attempt, &cursor, diags);
    }
    ts_tree_cursor_delete(&cursor);
    ts_tree_delete(tree);
    return copy;
}

const Syntax *syntax_parse(Arena *arena, const Source *source, Diags *diags) {
    uint32_t resume = 0;
    const Syntax *root = parse_from(arena, source, &resume, diags);
    for (int attempts = 1; resume < source->length && attempts < MAX_ERRORS; attempts++)
        parse_from(arena, source, &resume, diags);
    return root;
}
