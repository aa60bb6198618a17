// ir.h: a program with its names resolved and every rule of the language spelled out.
//
// Each instruction does one thing to values that earlier ones produced, and a Var is set exactly
// once. `$`, implicit arguments, type locks and the checks on invalid values are all explicit. A
// rill variable is simply the Var last captured into it; only one that a closure may read before
// or after a capture lives in a *cell*. Control flow is structured: a block may be left early by
// an exit to it, and a loop ends only that way.
#ifndef RILLC_IR_H
#define RILLC_IR_H

#include "ir/builtins.h"
#include "ir/prims.h"
#include "support/source.h"
#include "support/vec.h"

#include <rill/generated.h>

typedef struct Instr Instr;
typedef struct Lambda Lambda;
typedef struct Var Var;
typedef VEC(Var *) Vars;
typedef VEC(const char *) Names;

// Unset, nothing, a bool, a number, a string or an atom.
typedef struct {
    RillKind kind;
    double number; // Also a bool's 0 or 1, and an atom's code.
    const char *text;
    size_t length;
} Constant;

struct Var {
    size_t id;
    const char *name;         // Of the first rill variable to hold it; or NULL.
    RillKinds kinds;          // What it may be, judging by its definition alone.
    const Constant *constant; // If set, it has no definition and is visible everywhere.
    Instr *definition;        // NULL for an input of a lambda or a loop.
    size_t uses;
    size_t readers;   // Its uses, but for those that only test it. One in a closure counts twice.
    size_t callers;   // Those of its readers that call it.
    bool is_captured; // By a lambda.
};

typedef struct {
    VEC(Instr *) instrs;
    Var *result;
} Block;

typedef enum {
    IR_PRIM,    // prim, args
    IR_BUILTIN, // builtin, args: checked already
    IR_METHOD,  // method, args: the receiver first
    IR_CLOSURE, // lambda
    IR_CELL,    // makes a cell, which holds unset
    IR_LOAD,    // args: cell
    IR_STORE,   // args: cell, value
    IR_IF,      // args: a bool; body, otherwise
    IR_BLOCK,   // body
    IR_EXIT,    // target: an enclosing block in the same lambda; args: its result
    IR_LOOP,    // args: the first state; state, rounds; body: gives the next state
} InstrKind;

typedef struct {
    const char *const *keys;
    size_t count;
} Keys;

typedef struct {
    bool needed;    // Whether anything loads it. If not, it and its stores are ignored.
    bool uncertain; // Whether a store may be skipped while a closure over the cell lives on.
    Vars stored;
} CellFacts;

struct Instr {
    InstrKind kind;
    Span span;
    Var *result;
    Vars args;
    Block body, otherwise;

    Prim prim;
    const Builtin *builtin; // Also of PRIM_NATIVE.
    const Method *method;
    Lambda *lambda;
    const Instr *target;
    Var *state, *rounds;
    Keys keys;          // Of PRIM_RECORD.
    const char *module; // Of a PRIM_RECORD that holds the functions of a built-in module.
    CellFacts cell;
    Instr *consumer;   // The next operator of a chain, where nothing else sees this one's result.
    int64_t most_used; // Of a `sort` whose result only goes to a `take` of a few: how many. Else 0.
    unsigned hints;    // RILL_HINT_…
    bool follows_effects; // An earlier operator that runs in step with this one has effects.
    bool is_mistake;      // A halt that the author cannot have meant, so worth a warning.
    bool is_relayed; // A stream closure's call of itself, whose chunks the next `seq` only yields.
    bool is_direct;  // A signal for the operator whose body, written in place, this lambda is.
};

enum {
    EFFECT_ACTS = 1 << 0,
    EFFECT_WAITS = 1 << 1,
    EFFECT_LURKS = 1 << 2,   // May act through a closure that it calls only implicitly.
    EFFECT_SIGNALS = 1 << 3, // May break or continue in a way that is not direct.
};

typedef struct {
    const char *name;
    Var *argument;            // Unset if left out.
    const Constant *fallback; // The default, if it is a constant.
    bool is_optional;
} Parameter;

// The code of a closure, of a thunk, or of the whole script.
struct Lambda {
    size_t id;
    const char *name; // As a call stack shows it; or NULL.
    Span span;
    Lambda *outer; // The one that it is written in; or NULL.
    VEC(Parameter) params;
    Var *self, *pipe, *accumulator; // As in RillCall.
    Block body;
    uint64_t identity;
    bool classic;
    bool is_used_in_place; // Written as the body of an operator, as a stage or in a dispatch.
    bool is_built_in;      // Part of a built-in package, and never inlined.
    bool is_cold; // Seldom called as a closure, so quick to build matters more than quick to run.
    bool is_recursive; // Names the variable that it is captured into.
    bool jumps;        // Has a `break` or a `continue` that leaves it,
    bool breaks;       // and a `break` in particular.

    // Filled in by the passes.
    Vars captures;
    size_t size; // Instructions, with those of nested lambdas.
    unsigned effects;
    bool has_loop;       // It, or a lambda inside it, has a `while` or an operator.
    bool has_one_caller; // The script names it in one place only.
    bool makes_stream;   // Its body is that of a stream closure.
    bool relays_itself;  // It has a call that `is_relayed`.
    bool is_stream_body; // It is the thunk that such a lambda starts.
    bool is_unique;      // Each closure of it is equal only to itself.
    bool escapes;        // May be called from somewhere that does not know it.
};

typedef struct {
    Lambda *main; // Its one parameter is the list of arguments.
    VEC(Lambda *) lambdas;
    size_t var_count;
    bool closures_escape;      // Whether a value of unknown origin may be a closure.
    bool unknown_closures_act; // Whether calling such a closure may have an effect.
    bool has_timeouts, has_background_bodies;

    RillOutput output;
    int64_t max_iter;
    bool max_iter_is_cap;
    Names grants, extensions, modules;
    bool uses_http;
} Program;

typedef void (*Visitor)(Instr *instr, void *context);

// Visits the instructions of a block and of the blocks in it, but not those of its lambdas.
void visit_block(const Block *block, Visitor visit, void *context);

static inline bool is_prim(const Instr *instr, Prim prim) {
    return instr && instr->kind == IR_PRIM && instr->prim == prim;
}

// Whether the instruction makes or fills a cell that nothing reads.
bool is_idle(const Instr *instr);

// Whether it only tests its first operand, or halts over it, and hands it to nothing.
bool only_tests(const Instr *instr);

// The lambda that a value is certain to be a closure of, if it is set at all; or NULL.
Lambda *known_lambda(const Var *var);

#endif
