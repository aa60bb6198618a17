// model.h: what each name in a script refers to, and a sketch of each value.
//
// This is for warnings and editors; the optimiser has exact types of its own. It reads the AST, so
// each fact belongs to a piece of the source. It reports nothing, and takes time in proportion to
// the script: the tree is walked a fixed number of times, and each walk starts from what the last
// one learned of parameters, loops and variables that are captured later.
#ifndef RILLC_INFER_MODEL_H
#define RILLC_INFER_MODEL_H

#include "infer/sketch.h"

typedef struct Model Model;
typedef VEC(const Node *) ConstNodes;

// One variable or parameter. All the captures of a name in one scope are the same variable.
typedef struct {
    const char *name;
    const Node *definition; // Its first capture, or its parameter.
    Span scope;             // Where it can be named.
    ConstNodes mentions;    // The nodes that capture or read it, in the order of evaluation.
    size_t capture_count;
    const Sketch *overall; // Of every value that it takes.

    const Sketch *current, *so_far; // During a walk: its value, or NULL; and all values until now.
} Binding;

typedef struct {
    const char *name;
    bool is_named;       // It is not `$` or `$@`.
    const Sketch *value; // What it holds in the body.
    const Sketch *given; // Its arguments at every call, as the last walk saw them.
    const Sketch *seen;  // The same, so far in this walk.
} RoutineParam;

// A closure, or a block that is used as one.
struct Routine {
    const Node *node;
    VEC(RoutineParam) params;
    const Sketch *result;
    bool is_used;          // Something calls it, or may.
    bool escapes;          // It may be called from a place that the walk does not see.
    const Node *pipe_read; // The first place that reads a `$` which is not a parameter; or NULL.
};

// What is known of one node.
typedef struct {
    const Node *node; // NULL if it is never evaluated, as the parts of a type are not.
    const Node *parent;
    const Sketch *value;
    const Sketch *pipe;     // `$` at this place; NULL where there is none.
    const Sketch *input;    // What a method or an access is applied to, or a call's first argument.
    Binding *binding;       // That it names; or NULL.
    Routine *routine;       // That it is, or calls; or NULL.
    const Builtin *builtin; // That it calls; or NULL.
    bool is_stage;
    bool takes_pipe;     // A call that is given `$` as its first argument.
    bool is_conditional; // It is in a branch, a default or a `guard`.
    bool is_guarded;     // A test of some type or key, or a `guard`, may protect it from halting.
} Facts;

typedef VEC(const Model *) Models;

struct Model {
    const Script *script;
    Facts *facts; // By the index of the node.
    VEC(Binding *) bindings;
    const Sketch *result;
    Models modules; // Of the main script only: every module that it imports, directly or not.
};

// Follows each `use` to which the resolver has linked a module. `takes_arguments` is whether `$` at
// the top level is sure to be the program's arguments.
const Model *infer_model(Arena *arena, const Script *script, bool takes_arguments);

static inline const Facts *facts_of(const Model *model, const Node *node) {
    return &model->facts[node->index];
}

// Unknown for a node that is never evaluated.
const Sketch *value_of(const Model *model, const Node *node);

// The innermost evaluated node that covers the byte at `offset`; or NULL.
const Node *node_at(const Model *model, uint32_t offset);

// The model, among a main one and its modules, of the script with that source.
const Model *model_of(const Model *main, const Source *source);

#endif
