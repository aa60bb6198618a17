// builder.h: what the files that turn a syntax tree into an AST share. Private to ast/.
//
// Each build_ function takes the syntax node that it is named for and never gives NULL. A fault
// that the grammar lets through is reported, and building goes on so that others are found too.
#ifndef RILLC_AST_BUILDER_H
#define RILLC_AST_BUILDER_H

#include "ast/ast.h"
#include "support/warnings.h"
#include "syntax/tree.h"

typedef struct {
    Arena *arena;
    Diags *diags;
    Script *script;
    int closure_depth; // Closures with parameter bars around the node, since the last string.
    int string_depth;  // Strings with escapes around the node.
    bool in_triple_string;
} Builder;

// builder.c
Node *new_node(Builder *builder, NodeKind kind, Span span);
Node *new_named(Builder *builder, NodeKind kind, Span span, const char *name);
Node *new_wrapper(Builder *builder, NodeKind kind, Node *operand);
Node *new_entry(Builder *builder, Node *key, Node *value);
void add_item(Builder *builder, Node *parent, Node *item);
const char *text_of(Builder *builder, const Syntax *syntax);
const char *plain_name(Builder *builder, const Syntax *identifier); // Refuses a reserved word.
const char *variable_name(Builder *builder, const Syntax *variable);
void refuse_line_end(Builder *builder, const Syntax *brackets);

// build.c: any node; the child in a role, or NULL when there is none; the one child in brackets.
Node *build(Builder *builder, const Syntax *syntax);
Node *build_field(Builder *builder, const Syntax *parent, const char *field);
Node *build_inner(Builder *builder, const Syntax *brackets);

// build_pipelines.c
void build_statements(Builder *builder, const Syntax *parent, Nodes *statements);
Node *build_body(Builder *builder, const Syntax *syntax); // May be an empty block.
Node *build_block(Builder *builder, const Syntax *syntax);
Node *build_pipeline(Builder *builder, const Syntax *syntax);
Node *build_jump(Builder *builder, const Syntax *syntax);
Node *build_capture(Builder *builder, const Syntax *syntax);
Node *build_destruct(Builder *builder, const Syntax *syntax);
Node *build_slice(Builder *builder, const Syntax *syntax);

// build_operators.c
Node *build_group(Builder *builder, const Syntax *syntax);
Node *build_unary(Builder *builder, const Syntax *syntax);
Node *build_binary(Builder *builder, const Syntax *syntax);
Node *build_default(Builder *builder, const Syntax *syntax);
Node *build_variable(Builder *builder, const Syntax *syntax);
Node *build_access(Builder *builder, const Syntax *syntax);
Node *build_dangling_access(Builder *builder, const Syntax *syntax);
Node *build_name(Builder *builder, const Syntax *syntax);
Node *build_call(Builder *builder, const Syntax *syntax);
Node *build_invocation(Builder *builder, const Syntax *syntax);
Node *build_method_call(Builder *builder, const Syntax *syntax);
Node *build_reflection(Builder *builder, const Syntax *syntax);
Node *build_status_probe(Builder *builder, const Syntax *syntax);
Node *build_presence_probe(Builder *builder, const Syntax *syntax);
Node *new_presence_test(Builder *builder, Node *value); // `!value.!`
Node *build_spread(Builder *builder, const Syntax *syntax);
void build_arguments(Builder *builder, const Syntax *parent, Node *call);

// build_control.c
Node *build_conditional(Builder *builder, const Syntax *syntax);
Node *build_stray_operator(Builder *builder, const Syntax *syntax);
Node *build_loop(Builder *builder, const Syntax *syntax);
Node *build_seeded_loop(Builder *builder, const Syntax *syntax);
Node *build_assert(Builder *builder, const Syntax *syntax);
Node *build_error(Builder *builder, const Syntax *syntax);
Node *build_error_stage(Builder *builder, const Syntax *syntax);
Node *build_guard(Builder *builder, const Syntax *syntax);
Node *build_pass(Builder *builder, const Syntax *syntax);
Node *build_timeout(Builder *builder, const Syntax *syntax);

// build_closures.c
Node *build_closure(Builder *builder, const Syntax *syntax);
Node *build_signature(Builder *builder, const Syntax *syntax);
Node *build_annotated(Builder *builder, const Syntax *syntax);
Node *build_type(Builder *builder, const Syntax *syntax);
Node *build_type_test(Builder *builder, const Syntax *syntax);
Node *build_use(Builder *builder, const Syntax *syntax);

// build_literals.c
Node *build_number(Builder *builder, const Syntax *syntax);
Node *build_boolean(Builder *builder, const Syntax *syntax);
Node *build_atom(Builder *builder, const Syntax *syntax);
Node *build_string(Builder *builder, const Syntax *syntax);
Node *build_key(Builder *builder, const Syntax *syntax);
Node *build_entry(Builder *builder, const Syntax *syntax);
Node *build_sequence(Builder *builder, const Syntax *syntax);
Node *build_dict(Builder *builder, const Syntax *syntax);

// older_forms.c
Node *build_iteration(Builder *builder, const Syntax *syntax);
Node *build_chain(Builder *builder, const Syntax *syntax);
Node *build_limit(Builder *builder, const Syntax *syntax);
Node *rewrite_type_call(Builder *builder, Node *call); // Any other call comes back unchanged.

// frontmatter.c
void read_frontmatter(Builder *builder, Span content);

#endif
