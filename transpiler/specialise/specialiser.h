// specialiser.h: what the files of this stage share.
//
// After a halt or a jump the code is unreachable: writing does nothing and gives values of the type
// `type_never`, so that callers need not check.
#ifndef RILLC_SPECIALISER_H
#define RILLC_SPECIALISER_H

#include "specialise/specialise.h"
#include "support/map.h"

// How deep loops may nest before the inner ones are left generic.
enum { MAX_LOOP_DEPTH = 4 };

// Counts of what has been written, to compare before and after some code.
typedef struct {
    size_t observable;   // Statements that can halt or have an effect.
    size_t unrepeatable; // Those that may have an effect, and operators.
    size_t lengthy;      // Loops and calls that may take long.
    size_t remainders;   // Of doubles.
} Tally;

// One place where a closure is made, and what was known there of its captures.
typedef struct Closure {
    const Lambda *lambda;
    Value **captures;      // Only their types and constants mean anything elsewhere.
    const Type *argument;  // What its entry may assume of its only argument; or NULL.
    const Type **patterns; // Of the types of its parameters, each perhaps NULL; or NULL.
    Function *entry;
} Closure;

// A version of a lambda for the types of its inputs.
typedef struct {
    Function function;
    const Closure *closure;
    bool may_run_early; // As in Frame.
    bool is_open;       // Still being written, so its result is a guess.
    bool is_void;       // It rests on a guess that turned out wrong.
    Tally tally;
} Instance;

typedef struct {
    VEC(Instance *) instances;
    Closure *generic;
    size_t entries;
    uint64_t unnatural;  // A bit for each input that some call has given no natural number.
    bool is_handed_over; // To the runtime, which calls it through its entry.
    bool is_inlined;     // Right now.
} LambdaState;

// Code that may be thrown away and written again with weaker types.
typedef struct Trial Trial;
struct Trial {
    bool is_void;
    Trial *outer;
};

// The ways that reach one point in the code, and the value that each brings.
typedef struct {
    Code *code; // Where its value is to be handed over.
    Value *value;
    const Trial *trial;
    bool is_nested; // Within a C scope that has closed at the meeting point.
} Edge;

typedef struct Join Join;
struct Join {
    const Instr *instr;
    Code *declarations;
    Stmt *block;
    size_t nesting;
    VEC(Edge) edges;
    Join *outer;
};

// Where the direct `break` and `continue` of an operator's body go.
typedef struct {
    Stmt *loop, *round;
} Jumps;

// Where code is being written.
typedef struct {
    Function *function;
    Code *code;
    bool is_reachable;
    bool may_run_early;    // Called through a closure, perhaps before a cell has its last value.
    bool is_operator_body; // The entry that a runtime operator calls for each element.
    Site site;
    size_t nesting;   // Open C scopes.
    size_t loops;     // Open loops.
    size_t inlining;  // Open inlined calls, not counting bodies written in place.
    size_t allowance; // How much more the outermost of those may bring in.
    Tally tally;
    Stmt *retreat; // The block to leave when a guess about a number fails; or NULL for no guessing.
    Trial *trial;
    Join *joins;
    const Jumps *jumps;
} Frame;

typedef struct {
    const Var *var;
    Value *value;
} Binding;

typedef struct {
    Arena *arena;
    const Program *program;
    bool optimise;
    Frame at;
    Stmt *last;         // The statement just written, to add to.
    Value **values;     // By Var.
    VEC(Binding) trail; // What each binding replaced.
    LambdaState *lambdas;
    VEC(Instance *) instances; // In the order of their making.
    Map shapes;
    int64_t fuel;   // When it runs out, nothing more is inlined or tried twice.
    int64_t growth; // What inlining may still add.
} Specialiser;

// write.c: values and statements

#define VALUES(...)                                                                                \
    ((Values){(Value *[]){__VA_ARGS__}, sizeof((Value *[]){__VA_ARGS__}) / sizeof(Value *), 0})
#define WRITE(sp, prim, ...) write_prim((sp), (prim), NULL, VALUES(__VA_ARGS__))
#define WRITE_AS(sp, type, prim, ...) write_prim((sp), (prim), (type), VALUES(__VA_ARGS__))

Value *constant_value(Specialiser *sp, const Constant *constant);
Value *scalar_value(Specialiser *sp, RillKind kind, double number);
Value *unset_value(Specialiser *sp);
Value *bool_value(Specialiser *sp, bool truth);
Value *number_value(Specialiser *sp, double number);
Value *text_value(Specialiser *sp, const char *text);
Value *never_value(Specialiser *sp);
Value *local_value(Specialiser *sp, const Type *type, Rep rep);
// The same value, known to have that type.
Value *retype(Specialiser *sp, const Value *value, const Type *type);
// The operands from `first` on, after those of `prefix`.
Values prepend(Specialiser *sp, Values prefix, Values operands, size_t first);

Stmt *write_stmt(Specialiser *sp, StmtKind kind, Values operands);
// Without a type, the result has the kinds that the table gives.
Value *write_prim(Specialiser *sp, Prim prim, const Type *type, Values operands);
// An empty place in the code, to fill in later.
Code *write_gap(Specialiser *sp);
void write_goto(Specialiser *sp, Stmt *block);

static inline const Stmt *origin_if(const Value *value, Prim prim) {
    return value->origin && value->origin->prim == prim ? value->origin : NULL;
}

// walk.c

static inline Value *value_of(Specialiser *sp, const Var *var) {
    return var->constant ? constant_value(sp, var->constant) : sp->values[var->id];
}

void bind_var(Specialiser *sp, const Var *var, Value *value);
void unbind_to(Specialiser *sp, size_t trail_length);
// From here to the end of the current block, the Var has only those kinds.
void narrow(Specialiser *sp, const Var *var, RillKinds kinds);
Value *walk_block(Specialiser *sp, const Block *block);
// The instruction as it stands.
Value *write_generic(Specialiser *sp, const Instr *instr, Values args, const Type *type);

// A rule gives NULL to have the instruction written as it stands.
typedef Value *(*Rule)(Specialiser *sp, const Instr *instr, Values args);

// slots.c: locals that are assigned more than once

enum { MAX_SPLIT_FIELDS = 16 };

// One local, or one set of slots for each field of a value of known shape.
typedef struct Slots Slots;
struct Slots {
    const Type *type;
    Local *local;
    Slots *fields;
};

Slots declare_slots(Specialiser *sp, const Type *type, bool split, const char *name);
void assign_slots(Specialiser *sp, const Slots *slots, Value *value);
// With `copy`, the value outlasts the next assignment.
Value *read_slots(Specialiser *sp, const Slots *slots, bool copy);

// What a loop carries from round to round. Its type is found by trying the body.
typedef struct {
    const Type *type;
    unsigned widenings;
    bool has_widened; // Since this was last cleared.
    Slots slots;
} Carried;

void carry_begin(Specialiser *sp, Carried *carried, Value *first, const char *name);
// Makes the type wide enough for a value to come.
void carry_allow(Specialiser *sp, Carried *carried, const Type *next);
void carry_on(Specialiser *sp, Carried *carried, Value *next);

// control.c

Value *walk_if(Specialiser *sp, const Instr *instr, Value *condition);
Value *walk_exitable(Specialiser *sp, const Instr *instr);
Value *walk_exit(Specialiser *sp, const Instr *instr, Value *result);
// The code after it is unreachable, since only an exit leaves a loop.
void write_while(Specialiser *sp, const Instr *instr, Value *first);
Trial *begin_trial(Specialiser *sp);
Value *rule_signal(Specialiser *sp, const Instr *instr, Values args);

// A statement whose body is being written.
typedef struct {
    Stmt *stmt;
    Code *outer;
    bool was_reachable;
} Opened;

// An `if` without a value or a second branch.
Opened open_when(Specialiser *sp, Value *condition);
void leave_when(Specialiser *sp, Value *condition, Stmt *block);
Opened open_block(Specialiser *sp);
// `rounds` may be NULL. The round number goes in `*round`.
Opened open_loop(Specialiser *sp, Value *rounds, Value **round);
// The code after it counts as reachable.
void close_stmt(Specialiser *sp, Opened opened);

Join begin_join(Specialiser *sp);
void add_edge(Specialiser *sp, Join *join, Value *value);
Value *end_join(Specialiser *sp, Join *join);

// checks.c

Value *rule_check(Specialiser *sp, const Instr *instr, Values args);
Value *rule_divisor(Specialiser *sp, const Instr *instr, Values args);
Value *rule_recapture(Specialiser *sp, const Instr *instr, Values args);
Value *rule_is(Specialiser *sp, const Instr *instr, Values args);
Value *rule_not(Specialiser *sp, const Instr *instr, Values args);
Value *rule_truthy(Specialiser *sp, const Instr *instr, Values args);
Value *rule_vacant(Specialiser *sp, const Instr *instr, Values args);
Value *negation(Specialiser *sp, Value *truth);
// Halts unless the value is a bool.
Value *require_bool(Specialiser *sp, Value *value, RillCode code, bool fatal);

// declared.c

Value *rule_plain_type(Specialiser *sp, const Instr *instr, Values args);
Value *rule_construct_type(Specialiser *sp, const Instr *instr, Values args);
Value *rule_type_assert(Specialiser *sp, const Instr *instr, Values args);
Value *rule_type_check(Specialiser *sp, const Instr *instr, Values args);
Value *rule_bind_parameter(Specialiser *sp, const Instr *instr, Values args);
// From the operands of a PRIM_DESCRIBE.
const Type **parameter_patterns(Specialiser *sp, Values details);

// numbers.c

Value *arithmetic(Specialiser *sp, Prim prim, Value *a, Value *b);
Value *equality(Specialiser *sp, Value *a, Value *b);
Value *rule_arithmetic(Specialiser *sp, const Instr *instr, Values args);
Value *rule_equal(Specialiser *sp, const Instr *instr, Values args);
Value *rule_order(Specialiser *sp, const Instr *instr, Values args);
// A function of `math` that C has too; NULL for any other built-in.
Value *math_function(Specialiser *sp, const Builtin *builtin, Value *x);

// cycles.c

// Notes that the element, just made, is `start` in its loop's first round and one more in each
// next.
Value *counting_from(Specialiser *sp, Value *element, Value *start, Code *before_loop);
// `element % divisor`; NULL if that is better computed as it stands.
Value *position_in_cycle(Specialiser *sp, const Value *element, Value *divisor);

// guess.c

Value *walk_loop(Specialiser *sp, const Instr *instr, Value *first);
// The number as an integer, if guessing; else the number.
Value *guess_integer(Specialiser *sp, Value *number);
// An operation on integers whose result lies between those bounds, and so may not be exact.
Value *guess_exact(Specialiser *sp, Prim prim, Value *a, Value *b, double low, double high);
Value *rule_divide(Specialiser *sp, const Instr *instr, Values args);

// data.c

const Shape *shape_of(Specialiser *sp, RillKind kind, Keys keys);
Value *make_shaped(Specialiser *sp, const Shape *shape, Values fields);
bool may_be_closure(const Specialiser *sp, const Type *type);
// `col::merge`; NULL unless their shapes are known.
Value *merge_dicts(Specialiser *sp, Values dicts);
Value *rule_record(Specialiser *sp, const Instr *instr, Values args);
Value *rule_tuple(Specialiser *sp, const Instr *instr, Values args);
Value *rule_list(Specialiser *sp, const Instr *instr, Values args);
Value *rule_interpolate(Specialiser *sp, const Instr *instr, Values args);
Value *rule_convert(Specialiser *sp, const Instr *instr, Values args);

// access.c

bool has_parts(const Value *value);
// A field of a dict or tuple that is known to have the shape of `type`.
Value *field_at(Specialiser *sp, Value *value, const Type *type, size_t index);
// The count of the keys, if that one is not among them.
size_t key_index(Keys keys, const char *key);
// Of a string, in bytes, or of a list.
Value *length_of(Specialiser *sp, Value *sequence);
Value *rule_field(Specialiser *sp, const Instr *instr, Values args);
Value *rule_index(Specialiser *sp, const Instr *instr, Values args);
Value *rule_destruct(Specialiser *sp, const Instr *instr, Values args);
Value *rule_destruct_key(Specialiser *sp, const Instr *instr, Values args);
Value *rule_item(Specialiser *sp, const Instr *instr, Values args);
Value *rule_slice(Specialiser *sp, const Instr *instr, Values args);

// split.c. The last two give NULL unless the list is the result of a `.split` that they can read.

void mark_fields(Specialiser *sp, Value *list);
Value *split_count(Specialiser *sp, const Value *list);
Value *split_field(Specialiser *sp, const Value *list, Value *index);

// library.c

Value *walk_method(Specialiser *sp, const Instr *instr, Values args);
Value *walk_builtin(Specialiser *sp, const Instr *instr, Values args);
Value *write_builtin(Specialiser *sp, const Instr *instr, Values args, const Type *type);
// `range(0, count)`.
Value *numbers_below(Specialiser *sp, Value *count);

// closures.c

Value *walk_closure(Specialiser *sp, const Lambda *lambda);
Value *walk_cell(Specialiser *sp, const Instr *instr);
Value *walk_load(Specialiser *sp, Value *cell);
void walk_store(Specialiser *sp, Value *cell, Value *value);
Value *rule_describe(Specialiser *sp, const Instr *instr, Values args);
// NULL unless the value is certain to be that closure.
Closure *known_closure(const Value *value);
// Notes that the runtime may call any closure among the operands.
void hand_over(Specialiser *sp, const Instr *instr);
Closure *generic_closure(Specialiser *sp, const Lambda *lambda);
// The same closure, for a caller that only ever passes one argument of that type.
Value *closure_taking(Specialiser *sp, Value *closure, const Type *argument);
void bind_captures(Specialiser *sp, const Closure *closure, Value *self);

// calls.c

typedef struct {
    Value *callee;             // Known, and given no more arguments than it takes.
    Value *pipe, *accumulator; // Or NULL.
    Values args;
} Call;

Value *call_known(Specialiser *sp, const Call *call);
Value *rule_invoke(Specialiser *sp, const Instr *instr, Values args);
Value *rule_invoke_implicit(Specialiser *sp, const Instr *instr, Values args);
Value *rule_operand(Specialiser *sp, const Instr *instr, Values args);
Value *rule_dispatch_result(Specialiser *sp, const Instr *instr, Values args);

// functions.c

// The order of a lambda's inputs; its parameters follow.
enum { INPUT_SELF, INPUT_PIPE, INPUT_ACCUMULATOR, INPUT_FIRST_PARAM };

Value *walk_lambda(Specialiser *sp, const Closure *closure, Values inputs);
Value *call_instance(Specialiser *sp, const Closure *closure, Values inputs);

// flow.c

// An operator, or NULL for any other built-in.
Value *walk_operator(Specialiser *sp, const Instr *instr, Values args);
// NULL if it has to be left to the runtime.
Value *walk_mapeach(Specialiser *sp, const Instr *instr, Values args);
// Writes the chains that were waiting for an operator beyond the last instruction that runs.
void abandon_flows(Specialiser *sp, const Block *block, size_t last);
Value *rule_consume(Specialiser *sp, const Instr *instr, Values args);

#endif
