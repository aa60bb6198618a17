// type.h: what the optimiser knows about a value.
//
// A type is a set of kinds, and facts that hold whenever the value has the kind they speak of.
// Types never change, live in an arena, and nest only a few levels, so that every walk is short
// and a loop's state settles. No kinds at all means that the value is never produced.
#ifndef RILLC_TYPED_TYPE_H
#define RILLC_TYPED_TYPE_H

#include "ir/ir.h"

// Whole numbers up to this size are the same as a double and as an int64_t.
#define MAX_EXACT ((int64_t)1 << 53)
// No string or list is longer.
#define MAX_LENGTH ((double)((int64_t)1 << 47))

// The keys of a dict, or the length of a tuple or a short list. Equal shapes are the same object.
typedef struct {
    size_t id;
    RillKind kind;
    Keys keys; // A tuple or a list has only their count.
} Shape;

typedef struct Type Type;
struct Type {
    RillKinds kinds;
    unsigned depth;

    bool may_be_wide; // A number that may carry the digits of a large JSON integer.
    bool is_integer;  // A number that is whole and between `low` and `high`.
    int64_t low, high;

    const Type *element; // Of a list, iterator or stream; NULL for anything.
    bool is_live;        // A stream from a module.

    const Shape *shape; // Of a tuple, a list, or a dict that holds no closure bound to it.
    const Type **fields;

    const Type *pattern; // Of a constant rill type: what is sure to have it.

    struct Closure *closure; // Its code and captures. Such a closure is bound to no dict.
    struct Cell *cell;       // Not a rill value at all, but this cell.
};

extern const Type type_never, type_any, type_any_or_unset, type_bool, type_number, type_string;

// Anything of those kinds.
const Type *type_of_kinds(Arena *arena, RillKinds kinds);
const Type *type_of_constant(Arena *arena, const Constant *constant);
// Just a number, if the bounds are not exact.
const Type *type_integer(Arena *arena, double low, double high);
const Type *type_sequence(Arena *arena, RillKinds kinds, const Type *element);
const Type *type_shaped(Arena *arena, const Shape *shape, const Type **fields);
Type *type_copy(Arena *arena, const Type *type);

static inline bool type_is(const Type *type, RillKinds kinds) { return !(type->kinds & ~kinds); }
static inline bool type_is_integer(const Type *type) {
    return type->kinds == RILL_IS(NUMBER) && type->is_integer;
}
static inline bool type_is_natural(const Type *type) {
    return type_is_integer(type) && type->low >= 0;
}
static inline const Type *type_element(const Type *type) {
    return type->element ? type->element : &type_any;
}
// The shape, if the value can be nothing else.
const Shape *type_sole_shape(const Type *type);
static inline const Shape *type_dict_shape(const Type *type) {
    return type->kinds == RILL_IS(DICT) ? type->shape : NULL;
}
Rep type_rep(const Type *type);

bool type_same(const Type *a, const Type *b);
const Type *type_narrow(Arena *arena, const Type *type, RillKinds kinds);
const Type *type_join(Arena *arena, const Type *a, const Type *b);
// Rounds ranges outwards, to 32 bits or to any number, so that a loop's state settles quickly.
const Type *type_widen(Arena *arena, const Type *type);
// Rounds them out to every exact integer.
const Type *type_stretch(Arena *arena, const Type *type);
// Forgets ranges, so that one function serves many calls.
const Type *type_generalise(Arena *arena, const Type *type);

#endif
