// walker.h: what the files that build a model share. Private to infer/.
//
// Each `infer_…` function notes the facts of a node and of those within it, and gives the sketch of
// its value. They follow the rules that resolve/ spells out, for which that is the authority.
#ifndef RILLC_INFER_WALKER_H
#define RILLC_INFER_WALKER_H

#include "infer/model.h"
#include "support/map.h"

#include <string.h>

typedef struct NameScope NameScope;

typedef struct {
    Arena *arena;
    Model *model, *main;
    // Every walk opens the same scopes in the same order, so the first one makes them for all.
    VEC(NameScope *) scopes;
    size_t next_scope;
} Walker;

struct NameScope {
    const NameScope *parent;
    Map bindings;
    Span span;
    bool is_deferred; // The code in it may run after the scopes around it have moved on.
};

// The surroundings of a node. Passed by value, so a change reaches only the nodes within.
typedef struct {
    const Node *parent;
    NameScope *scope;
    const Sketch *pipe, *accumulator; // Either may be NULL.
    bool pipe_is_implicit;            // A call without arguments receives `$`.
    Routine *pipe_owner;              // The closure whose caller supplies `$`; or NULL.
    const Sketch **returned;          // Gathers what `return` gives,
    const Sketch **broken;            // and what `break` gives. NULL outside a `while`.
    bool is_stage, is_conditional, is_guarded;
    bool may_skip; // Part of a statement that may not run, such as a default.
} Place;

static inline Place piping(Place at, const Sketch *value) {
    at.pipe = value;
    at.pipe_is_implicit = true;
    at.pipe_owner = NULL;
    return at;
}

static inline RillKinds reflected_kinds(const Node *reflection) {
    return strcmp(reflection->name, "type") == 0 ? RILL_IS(TYPE) : RILL_ANY;
}

static inline Facts *note(Walker *walker, const Node *node) {
    return &walker->model->facts[node->index];
}

// model.c
const Sketch *module_result(Walker *walker, const Script *module);

// walk.c. `infer` takes NULL too. `infer_body` runs a block, where `infer` makes a closure of it.
const Sketch *infer(Walker *walker, const Node *node, Place at);
const Sketch *infer_body(Walker *walker, const Node *node, Place at);
const Sketch *read_dollar(const Node *node, Place at);
// Notes where the node stands, and gives the place of the nodes within it.
Place enter_node(Walker *walker, const Node *node, Place at);
// What the node gave in the walk before; unknown in the first.
const Sketch *earlier_value(Walker *walker, const Node *node);
// Whether the expression asks what type a value has, or what keys.
bool tests_a_type(const Node *node);

// names.c
NameScope *next_scope(Walker *walker, const NameScope *parent, Span span, bool *is_new);
const Sketch *infer_scope(Walker *walker, Nodes statements, Span span, Place at);
void bind_parameter(Walker *walker, const Node *parameter, const Sketch *value, Place at);
void infer_capture(Walker *walker, const Node *capture, const Sketch *value, Place at);
// The value of the variable that `node` names.
const Sketch *read_name(Walker *walker, const Node *node, Place at);
// Links the variables that a type names.
const Sketch *infer_type(Walker *walker, const Node *type, Place at);

// data.c
const Sketch *infer_sequence(Walker *walker, const Node *node, Place at);
const Sketch *infer_dict(Walker *walker, const Node *node, Place at);
const Sketch *infer_variable(Walker *walker, const Node *node, Place at);
const Sketch *infer_method(Walker *walker, const Node *node, Place at);
void infer_pattern(Walker *walker, const Node *pattern, const Sketch *input, Place at);

// closures.c
typedef VEC(const Sketch *) Sketches;
// `argument` is what a closure that runs at once is given; NULL for one that is kept.
const Sketch *infer_closure(Walker *walker, const Node *node, const Sketch *argument, Place at);
Sketches infer_arguments(Walker *walker, const Node *call, Place at);
// What the call gives. `args` may be NULL if they are not known.
const Sketch *call_closure(Walker *walker, const Node *call, const Sketch *callee,
                           const Sketches *args);
const Sketch *infer_variable_call(Walker *walker, const Node *node, Place at);
// Notes that a value goes where the walk does not follow it.
void let_escape(const Sketch *value);

// library.c
const Sketch *infer_call(Walker *walker, const Node *node, Place at);
const Sketch *infer_builtin_call(Walker *walker, const Node *node, const Builtin *builtin,
                                 Place at);
const Sketch *infer_keyword_call(Walker *walker, const Node *node, Place at);
const Sketch *method_result(Arena *arena, const Method *method, const Sketch *receiver);
// The function `name` of the built-in module that `module` holds; or NULL.
const Builtin *module_function(Arena *arena, const Sketch *module, const char *name);

#endif
