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

// These move on in source order, and keep `depth` in step. False after the last node.
static bool step_over(TSTreeCursor *cursor, size_t *depth) {
    while (!ts_tree_cursor_goto_next_sibling(cursor)) {
        if (!ts_tree_cursor_goto_parent(cursor)) return false;
        --*depth;
    }
    return true;
}

static bool step(TSTreeCursor *cursor, size_t *depth) {
    if (!ts_tree_cursor_goto_first_child(cursor)) return step_over(cursor, depth);
    ++*depth;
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

static SyntaxTree copy_tree(Arena *arena, const Attempt *attempt, Diags *diags) {
    Syntax *root = NULL;
    Spans comments = {0};
    // Where the next node of each depth is to be linked in.
    Syntax ***links = ARENA_ARRAY(arena, Syntax **, SYNTAX_MAX_DEPTH + 2);
    links[0] = &root;
    size_t depth = 0;
    TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(attempt->tree));
    do {
        Syntax copy = copy_node(attempt, &cursor);
        if (depth > SYNTAX_MAX_DEPTH) {
            report_depth(diags, copy.span);
            root = NULL;
            break;
        }
        if (syntax_is(&copy, "comment")) {
            VEC_PUSH(arena, comments, copy.span);
            continue;
        }
        Syntax *node = *links[depth] = ARENA_NEW(arena, Syntax);
        *node = copy;
        links[depth] = &node->next;
        links[depth + 1] = &node->first;
    } while (step(&cursor, &depth));
    ts_tree_cursor_delete(&cursor);
    return (SyntaxTree){root, comments};
}

static Site find_site(Arena *arena, const Attempt *attempt) {
    uint32_t offset = attempt->stop;
    Site site = {.arena = arena};
    size_t depth = 0;
    TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(attempt->tree));
    for (bool is_far = false; (is_far ? step_over : step)(&cursor, &depth);) {
        TSNode node = ts_tree_cursor_current_node(&cursor);
        Span span = span_of(attempt, node);
        if (span.start >= offset) break;
        is_far = span.end <= attempt->nearby;
        if (is_far) continue;
        if (ts_node_child_count(node) > 0 || span.start == span.end || span.end > offset) continue;
        if (!ts_node_is_extra(node)) site_add_token(&site, span);
    }
    ts_tree_cursor_delete(&cursor);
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

static void report_failure(Arena *arena, const Attempt *attempt, uint32_t *resume, Diags *diags) {
    bool is_first = *resume == 0;
    *resume = attempt->source->length;
    if (!attempt->tree) {
        report_overflow(attempt, diags);
        return;
    }
    Site site = find_site(arena, attempt);
    // A later attempt may begin inside brackets, and so meet closers that it never saw open.
    if (is_first || !site_is_stray_closer(&site)) explain_error(&site, diags);
    *resume = site_next_statement(&site);
}

// Reports the failure of `attempt`, and those of the statements after it up to `end`.
static void report_failures(Arena *arena, Attempt attempt, uint32_t end, Diags *diags) {
    const Source *source = attempt.source;
    uint32_t resume = 0;
    for (int count = 1; attempt.failed; count++) {
        report_failure(arena, &attempt, &resume, diags);
        if (resume >= end || count == MAX_ERRORS) break;
        ts_tree_delete(attempt.tree);
        attempt = attempt_parse(arena, source, resume, NULL);
    }
    ts_tree_delete(attempt.tree);
}

static TSPoint point_after(const char *text, uint32_t length) {
    TSPoint point = {0, 0};
    for (uint32_t at = 0; at < length; at++)
        point =
            text[at] == '\n' ? (TSPoint){point.row + 1, 0} : (TSPoint){point.row, point.column + 1};
    return point;
}

// Whether a line continues the one above depends on how it starts, and tree-sitter would reuse the
// statement above as it was. So that statement counts as changed too.
static uint32_t start_of_statement_before(const TSTree *tree, uint32_t offset) {
    uint32_t latest = 0, earlier = 0;
    TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree));
    bool more = ts_tree_cursor_goto_first_child(&cursor);
    for (; more; more = ts_tree_cursor_goto_next_sibling(&cursor)) {
        TSNode child = ts_tree_cursor_current_node(&cursor);
        if (ts_node_start_byte(child) >= offset) break;
        if (ts_node_is_extra(child)) continue;
        earlier = latest;
        latest = ts_node_start_byte(child);
    }
    ts_tree_cursor_delete(&cursor);
    return earlier;
}

// A copy of the remembered tree, told that all between the first and the last difference is new.
// `changes_end` gets the end of that, after which the text is known to have been sound.
static TSTree *edited_tree(const ParseMemory *memory, const Source *source, uint32_t *changes_end) {
    *changes_end = source->length;
    if (!memory || !memory->tree) return NULL;
    const char *old = buffer_text(&memory->text), *text = source->text;
    uint32_t start = 0, old_end = (uint32_t)memory->text.length, end = source->length;
    while (start < old_end && start < end && old[start] == text[start]) start++;
    while (start < old_end && start < end && old[old_end - 1] == text[end - 1]) {
        old_end--;
        end--;
    }
    *changes_end = end;
    start = start_of_statement_before(memory->tree, start);
    TSTree *tree = ts_tree_copy(memory->tree);
    ts_tree_edit(tree, &(TSInputEdit){start, old_end, end, point_after(text, start),
                                      point_after(old, old_end), point_after(text, end)});
    return tree;
}

void parse_memory_free(ParseMemory *memory) {
    buffer_free(&memory->text);
    ts_tree_delete(memory->tree);
    memory->tree = NULL;
}

SyntaxTree syntax_parse(Arena *arena, const Source *source, ParseMemory *memory, Diags *diags) {
    uint32_t changes_end = 0;
    TSTree *edited = edited_tree(memory, source, &changes_end);
    Attempt attempt = attempt_parse(arena, source, 0, edited);
    ts_tree_delete(edited);
    if (attempt.failed) {
        report_failures(arena, attempt, changes_end, diags);
        return (SyntaxTree){0};
    }
    SyntaxTree tree = copy_tree(arena, &attempt, diags);
    if (!memory) {
        ts_tree_delete(attempt.tree);
        return tree;
    }
    parse_memory_free(memory);
    buffer_append(&memory->text, source->text, source->length);
    memory->tree = attempt.tree;
    return tree;
}
