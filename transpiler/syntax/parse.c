#include "syntax/parse.h"

#include "syntax/attempt.h"
#include "syntax/explain.h"
#include "syntax/site.h"
#include "syntax/words.h"

enum { MAX_ERRORS = 20 };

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
    uint32_t offset = attempt->stop;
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

static void report_overflow(const Attempt *attempt, Diags *diags) {
    Span place = {attempt->source, attempt->stop, attempt->stop};
    Span line = source_line(place.source, span_position(place).line);
    line.end = line.start;
    if (character_after(line) != '#') {
        report_depth(diags, place);
        return;
    }
    Diag *diag = diag_error(diags, place, "RILL-P001", "too many lines of comments in a row");
    diag_help(diag, "keep a run of comments under 25,000 lines");
}

// Gives the tree, or NULL and in `resume` where the next attempt should begin.
static const Syntax *parse_from(Arena *arena, const Source *source, uint32_t *resume,
                                Diags *diags) {
    Attempt attempt = attempt_parse(arena, source, *resume);
    *resume = source->length;
    if (!attempt.tree) {
        report_overflow(&attempt, diags);
        return NULL;
    }
    TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(attempt.tree));
    const Syntax *root = NULL;
    if (attempt.failed) {
        Site site = find_site(arena, &attempt, &cursor);
        // A later attempt may begin inside brackets, and so meet closers that it never saw open.
        if (attempt.start == 0 || !site_is_stray_closer(&site)) explain_error(&site, diags);
        *resume = site_next_statement(&site);
    } else if (attempt.start == 0) {
        root = copy_tree(arena, &attempt, &cursor, diags);
    }
    ts_tree_cursor_delete(&cursor);
    ts_tree_delete(attempt.tree);
    return root;
}

const Syntax *syntax_parse(Arena *arena, const Source *source, Diags *diags) {
    uint32_t resume = 0;
    const Syntax *root = parse_from(arena, source, &resume, diags);
    for (int attempts = 1; resume < source->length && attempts < MAX_ERRORS; attempts++)
        parse_from(arena, source, &resume, diags);
    return root;
}
