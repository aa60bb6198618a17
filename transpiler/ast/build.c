// build.c: the way in, and the table that sends each kind of syntax to its builder.
#include "ast/builder.h"
#include "syntax/parse.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *type;
    Node *(*build)(Builder *builder, const Syntax *syntax);
} Rule;

// Sorted by type.
static const Rule rules[] = {
    {"accumulator", build_variable},
    {"annotated_expression", build_annotated},
    {"annotated_statement", build_annotated},
    {"annotation_access", build_reflection},
    {"annotation_key", build_reflection},
    {"assert", build_assert},
    {"atom", build_atom},
    {"binary", build_binary},
    {"block", build_block},
    {"boolean", build_boolean},
    {"call", build_call},
    {"capture", build_capture},
    {"chain", build_chain},
    {"closure", build_closure},
    {"conditional", build_conditional},
    {"dangling_access", build_dangling_access},
    {"default", build_default},
    {"destruct", build_destruct},
    {"dict", build_dict},
    {"do_loop", build_loop},
    {"entry", build_entry},
    {"error", build_error},
    {"existence_check", build_access},
    {"field_access", build_access},
    {"group", build_group},
    {"guard", build_guard},
    {"identifier", build_name},
    {"index_access", build_access},
    {"invocation", build_invocation},
    {"iteration", build_iteration},
    {"jump", build_jump},
    {"limit", build_limit},
    {"list", build_sequence},
    {"method_call", build_method_call},
    {"negation", build_unary},
    {"negative_number", build_number},
    {"number", build_number},
    {"ordered", build_dict},
    {"pass", build_pass},
    {"pipe_value", build_variable},
    {"pipeline", build_pipeline},
    {"presence_probe", build_presence_probe},
    {"retry", build_guard},
    {"scoped_identifier", build_name},
    {"seeded_loop", build_seeded_loop},
    {"signature", build_signature},
    {"slice", build_slice},
    {"spread", build_spread},
    {"status_probe", build_status_probe},
    {"stray_operator", build_stray_operator},
    {"string", build_string},
    {"timeout", build_timeout},
    {"triple_string", build_string},
    {"tuple", build_sequence},
    {"type_constructor", build_type},
    {"type_test", build_type_test},
    {"unary", build_unary},
    {"use", build_use},
    {"variable", build_variable},
    {"while_loop", build_loop},
};

static int compare_rule(const void *type, const void *rule) {
    return strcmp(type, ((const Rule *)rule)->type);
}

Node *build(Builder *builder, const Syntax *syntax) {
    const Rule *rule = bsearch(syntax->type, rules, COUNT_OF(rules), sizeof *rules, compare_rule);
    if (!rule) abort(); // The grammar has an expression that the table lacks.
    return rule->build(builder, syntax);
}

Node *build_field(Builder *builder, const Syntax *parent, const char *field) {
    const Syntax *child = syntax_field(parent, field);
    return child ? build(builder, child) : NULL;
}

Node *build_inner(Builder *builder, const Syntax *brackets) {
    refuse_line_end(builder, brackets);
    return build(builder, syntax_named(brackets->first));
}

Script *ast_parse(Arena *arena, const Source *source, Diags *diags) {
    return ast_reparse(arena, source, NULL, diags);
}

Script *ast_reparse(Arena *arena, const Source *source, ParseMemory *memory, Diags *diags) {
    size_t earlier_errors = diags->error_count;
    SyntaxTree syntax = syntax_parse(arena, source, memory, diags);
    const Syntax *root = syntax.root;
    if (!root) return NULL;

    Script *script = ARENA_NEW(arena, Script);
    script->source = source;
    script->syntax = syntax;
    script->silences = find_silences(arena, syntax.comments);
    Builder builder = {.arena = arena, .diags = diags, .script = script};
    if (syntax_is(root->first, "frontmatter"))
        read_frontmatter(&builder, syntax_named(root->first->first)->span);
    build_statements(&builder, root, &script->statements);
    return diags->error_count == earlier_errors ? script : NULL;
}
