// linter.h: what the rules share. Private to lint/.
//
// Each `lint_…` function is given every evaluated node of the kinds that lint.c sends it.
#ifndef RILLC_LINT_LINTER_H
#define RILLC_LINT_LINTER_H

#include "lint/lint.h"
#include "resolve/suggest.h"
#include "support/map.h"
#include "support/warnings.h"
#include "syntax/words.h"

typedef struct {
    Arena *arena;
    Diags *diags;
    const Model *model;
    bool is_main;
    const char *entry;
    Map variables;          // Each name that this script captures or takes as a parameter.
    Map keys;               // Each key that a dict literal has, anywhere in the program.
    bool sees_all_closures; // No extension or computed `use` can hand the program a closure.
} Linter;

static inline const Facts *facts(const Linter *linter, const Node *node) {
    return facts_of(linter->model, node);
}

static inline const Sketch *value(const Linter *linter, const Node *node) {
    return value_of(linter->model, node);
}

static inline const Node *parent(const Linter *linter, const Node *node) {
    return facts(linter, node)->parent;
}

// lint.c

Diag *warn_at(const Linter *linter, Span span, const char *code, const char *format, ...)
    PRINTF_LIKE(4, 5);
Diag *warn_of_halt(const Linter *linter, Span span, RillCode code, const char *format, ...)
    PRINTF_LIKE(4, 5);
// As in "a string", or "a CSV cell".
const char *describe_value(const Linter *linter, const Sketch *sketch);
// The source of a span if it is short and on one line; otherwise `stand_in`.
const char *excerpt(const Linter *linter, Span span, const char *stand_in);
// How to get a number from a string. `string` is NULL if that is the piped value.
const char *conversion_help(const Linter *linter, const Node *string, const Sketch *sketch);
// Adds to the fix of `diag` the brackets that go round `span`.
void fix_by_wrapping(Diag *diag, const char *open, Span span, const char *close);
// The call to a built-in that runs this closure as its body; or NULL.
const Node *operator_of(const Linter *linter, const Node *closure);

// operators.c
void lint_operator(const Linter *linter, const Node *node);
void lint_condition(const Linter *linter, const Node *node);
void lint_comparing_method(const Linter *linter, const Node *call);

// precedence.c. The first gives whether it has warned.
bool warn_of_misread_condition(const Linter *linter, const Node *conditional);
void lint_branch_extent(const Linter *linter, const Node *conditional);
void lint_body_extent(const Linter *linter, const Node *closure);

// bodies.c: for a call of a built-in. True if its other arguments are not worth checking.
bool warn_of_wrong_body(const Linter *linter, const Node *call);

// defaults.c
void lint_default(const Linter *linter, const Node *node);

// literals.c
void lint_number(const Linter *linter, const Node *node);
void lint_atom(const Linter *linter, const Node *node);
void lint_text(const Linter *linter, const Node *node);
void lint_list(const Linter *linter, const Node *node);
void lint_dict(const Linter *linter, const Node *node);
void lint_tuple(const Linter *linter, const Node *node);

// patterns.c
void lint_interpolation(const Linter *linter, const Node *node);
void lint_text_arguments(const Linter *linter, const Node *call);

// members.c
void lint_member(const Linter *linter, const Node *node);
void lint_index(const Linter *linter, const Node *node);

// calls.c
// Whether the name of a CSV cell's column suggests numbers.
bool holds_numbers(const Sketch *cell);
void lint_call(const Linter *linter, const Node *node);

// statements.c
void lint_statements(const Linter *linter, Nodes statements);

// unused.c: for a statement that is not the last of its block.
void lint_unused(const Linter *linter, const Node *statement);

// control.c
void lint_jump(const Linter *linter, const Node *node);
void lint_retry(const Linter *linter, const Node *node);
void lint_dollar(const Linter *linter, const Node *closure);
void lint_stream(const Linter *linter, const Binding *binding);

#endif
