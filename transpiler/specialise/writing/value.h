// value.h: what stands for a rill value while the program is run at compile time.
//
// It is a constant or a local of the typed code, with its type, and with whatever else lets later
// code do without it. `dict[x: $a].x` is simply `$a`, since the dict's origin still has that.
#ifndef RILLC_SPECIALISE_VALUE_H
#define RILLC_SPECIALISE_VALUE_H

#include "specialise/writing/state.h"

// The operation that gave a value. Its operands are good wherever the value is.
typedef struct {
    Operation op;
    Values operands;
    Site site;
} Origin;

// What a `guard` written in line gave, in parts that need no invalid value to be made.
typedef struct {
    Value *failed; // A bool.
    Value *result; // The body's, unless it failed.
    Value *code;   // The halt's atom, or `#ok`; NULL if only the invalid value knows it.
} Outcome;

// Where a value was read from: an element, a member or a slice of a container.
typedef struct {
    Value *container;
    Value *step;        // An index or a key. A missing member has become nothing or an empty dict.
    const Instr *slice; // In place of a step: the instruction, and its operands.
    Values operands;
} Reading;

// A member that has been looked up in a dict, and found to be there.
typedef struct KnownMember {
    const char *key;
    Value *member;
    const struct KnownMember *next;
} KnownMember;

// Any pointer but `type` may be NULL.
struct Value {
    const Type *type;
    const Constant *constant;
    Local *local;
    const Origin *origin;
    Value *length;                       // Of a list, where that is at hand without the list.
    const Value *index_of;               // Of a number: a list that is sure to have it as an index.
    const struct Collection *collection; // Of a list that a loop has made.
    Value *marks;                        // Of the result of a `.split`: where its fields end.
    const struct BoundMethod *method;    // Of a closure that was read from an object.
    const Reading *reading;              // Of a list or a dict.
    const KnownMember *members;          // Of a dict.
    const struct Update *update;         // Of what `col::set` has given.
    const Outcome *outcome;              // Of a `guard`.
    struct Generator *generator; // Of a stream whose body can be written into its consumer's loop.
    Value *resolution;           // Of such a stream, once that loop has ended.
    struct Chain *chain; // In place of all else: operators whose loop has not been written yet.
};

#define VALUES(...)                                                                                \
    ((Values){(Value *[]){__VA_ARGS__}, sizeof((Value *[]){__VA_ARGS__}) / sizeof(Value *), 0})
#define NO_VALUES ((Values){0})

Value *constant_value(Specialiser *sp, const Constant *constant);
Value *scalar_value(Specialiser *sp, RillKind kind, double number);
Value *unset_value(Specialiser *sp);
Value *bool_value(Specialiser *sp, bool truth);
Value *number_value(Specialiser *sp, double number);
Value *text_value(Specialiser *sp, const char *text);
// What unreachable code gives.
Value *never_value(Specialiser *sp);
// A new local, which nothing has set yet.
Value *local_value(Specialiser *sp, const Type *type, Rep rep);

// A copy of `prefix`, followed by `rest` from its index `first` on.
Values prepend(Specialiser *sp, Values prefix, Values rest, size_t first);
static inline Values values_from(Values values, size_t first) {
    return (Values){values.items + first, values.count - first, 0};
}

static inline const Origin *origin_if(const Value *value, Prim prim) {
    return value->origin && value->origin->op.prim == prim ? value->origin : NULL;
}

static inline bool has_kind(const Value *value, RillKind kind) {
    return value->type->kinds == 1U << kind;
}

// The text of a constant string that can serve as a key of a shape; or NULL.
const char *constant_key(const Value *value);
// False for a value of unknown origin, in a program that lets no closure out of sight.
bool may_be_closure(const Specialiser *sp, const Type *type);

// The variables of the IR

static inline Value *value_of(Specialiser *sp, const Var *var) {
    return var->constant ? constant_value(sp, var->constant) : sp->values[var->id];
}

void bind_var(Specialiser *sp, const Var *var, Value *value);
// Undoes the bindings made since the trail had that length.
void unbind_to(Specialiser *sp, size_t trail_length);

#endif
