#include "syntax/highlight.h"

#include "support/assert.h"
#include "syntax/words.h"

#include <string.h>
#include <tree_sitter/api.h>

const TSLanguage *tree_sitter_rill(void);
extern const char highlight_query[];

// Compiling the query is slow, so it is done once, when it is first needed.
static const TSQuery *compiled_query(void) {
    static TSQuery *query;
    uint32_t offset = 0;
    TSQueryError error = TSQueryErrorNone;
    if (!query)
        query = ts_query_new(tree_sitter_rill(), highlight_query, (uint32_t)strlen(highlight_query),
                             &offset, &error);
    ASSERT(query != NULL);
    return query;
}

// The library leaves predicates to its caller. A pattern here has at most one, on its one capture:
// `(#any-of? @name "word" …)` or `#not-any-of?`.
static bool meets_predicate(const TSQuery *query, uint32_t pattern, Span span) {
    uint32_t count = 0, length = 0;
    const TSQueryPredicateStep *steps = ts_query_predicates_for_pattern(query, pattern, &count);
    if (count == 0) return true;
    bool is_listed = false;
    for (uint32_t i = 1; i < count; i++) {
        if (steps[i].type == TSQueryPredicateStepTypeString)
            is_listed |=
                span_is(span, ts_query_string_value_for_id(query, steps[i].value_id, &length));
    }
    return is_listed ==
           word_is(ts_query_string_value_for_id(query, steps[0].value_id, &length), "any-of?");
}

Highlights highlight_source(Arena *arena, const Source *source, ParseMemory *memory) {
    Highlights highlights = {0};
    if (!syntax_parse(arena, source, memory, &(Diags){.arena = arena}).root) return highlights;
    const TSQuery *query = compiled_query();
    TSQueryCursor *cursor = ts_query_cursor_new();
    ts_query_cursor_exec(cursor, query, ts_tree_root_node(memory->tree));
    TSQueryMatch match;
    for (uint32_t index = 0, length = 0; ts_query_cursor_next_capture(cursor, &match, &index);) {
        TSQueryCapture capture = match.captures[index];
        Span span = {source, ts_node_start_byte(capture.node), ts_node_end_byte(capture.node)};
        if (meets_predicate(query, match.pattern_index, span))
            VEC_PUSH(
                arena, highlights,
                (Highlight){span, ts_query_capture_name_for_id(query, capture.index, &length)});
    }
    ts_query_cursor_delete(cursor);
    return highlights;
}
