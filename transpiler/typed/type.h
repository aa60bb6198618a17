// type.h: what the optimiser knows about a value.
//
// A type is a set of kinds, and facts that hold whenever the value has the kind they speak of: a
// value that is "a number from 0 to 9, or nothing" has two kinds and one fact. No kinds at all
// means that the value is never produced. Types never change and live in an arena. Their depth and
// size are bounded, so that every walk over one is short and a loop's state settles.
//
// `rillc --check-facts` writes C that tests each fact as the program runs.
#ifndef RILLC_TYPED_TYPE_H
#define RILLC_TYPED_TYPE_H

#include "ir/ir.h"

// Whole numbers below this size are the same as a double and as an int64_t.
#define MAX_EXACT ((int64_t)1 << 53)
// No string or list is longer.
#define MAX_LENGTH ((double)((int64_t)1 << 47))

// A *count* is an integer that has come from one below MAX_COUNT_START by steps of at most
// MAX_COUNT_STEP, as the `i` of `i + 1` does. No range is closed under such steps, but it takes a
// processor days to make enough of them to pass MAX_COUNT, so that is taken as its bound.
#define MAX_COUNT_START ((int64_t)1 << 48)
#define MAX_COUNT ((int64_t)1 << 51)
enum { MAX_COUNT_STEP = 4 };

// A number that is whole, but perhaps too large for a double to count in ones. Its remainders are
// integers all the same.
typedef struct {
    unsigned bits; // It is at most 2 to this power in size. 0 if it is not known to be whole.
    bool may_be_negative;
} Whole;

// The keys of a dict, or the length of a tuple or a short list. Equal shapes are the same object.
typedef struct Shape {
    size_t id;
    RillKind kind;
    Keys keys; // A tuple or a list has only their count.
    struct Catalogue *catalogue;

    // Of an *object*, which is a dict with known closures bound to it. Its fields are those of
    // `record`, and then what each of those closures has captured.
    const struct Shape *record;
    const Lambda **methods; // By key of `record`; NULL for a key that holds data.
} Shape;

typedef struct Type Type;
struct Type {
    RillKinds kinds;
    unsigned depth, size; // How many levels of types are inside this one, and how many types.

    // Of a number.
    bool may_be_wide; // It may carry the digits of a JSON number that a double cannot hold.
    bool is_integer;  // It is whole, and between `low` and `high`.
    bool is_count;    // See MAX_COUNT.
    int64_t low, high;
    Whole large; // Only where it is no integer. See `type_whole`.

    // Of a string.
    bool is_character; // It has exactly one code point.
    bool is_name;      // It is one of the script's short literals, so its address says which it is.

    // Of a list, an iterator or a stream. A list whose elements are numbers that cannot be wide is
    // always packed, and one whose elements cannot be numbers never is.
    const Type *element; // NULL for anything.
    bool is_live;        // It is a stream from a module.

    // Of a tuple, a list, an object, or a dict that has no closure bound to it.
    const Shape *shape;
    const Type **fields;
    // A hint, not a fact: it was just put together, so a loop or a call does better to pass its
    // fields one by one than to build it.
    bool is_loose;

    // Of a dict without a shape.
    const Type *member; // Any of its values. NULL for anything.
    bool is_catalogued; // It is a record whose fields are in the catalogue (catalogue.h).

    // Of a rill type that is a constant: what is sure to have that type. No two constants share
    // one, so the pointer also says which constant it is.
    const Type *pattern;

    struct Closure *closure; // Of a closure that is bound to no dict: its code and captures.
    struct Cell *cell;       // Not a rill value at all, but this cell.
};

extern const Type type_never, type_any, type_any_or_unset, type_bool, type_number, type_string,
    type_character;

// Making types

// Anything of those kinds.
const Type *type_of_kinds(Arena *arena, RillKinds kinds);
const Type *type_of_constant(Arena *arena, const Constant *constant);
// Just a number, if the bounds are not exact.
const Type *type_integer(Arena *arena, double low, double high);
// Just a number, if it has no bits or might be infinite.
const Type *type_large(Arena *arena, Whole whole);
const Type *type_count(Arena *arena, bool may_be_negative);
const Type *type_sequence(Arena *arena, RillKinds kinds, const Type *element);
const Type *type_list(Arena *arena, const Type *element);
// A dict with any keys.
const Type *type_table(Arena *arena, const Type *member);
// Takes over `fields`.
const Type *type_shaped(Arena *arena, const Shape *shape, const Type **fields, bool is_loose);
Type *type_copy(Arena *arena, const Type *type);

// Asking about them

static inline bool type_is(const Type *type, RillKinds kinds) { return !(type->kinds & ~kinds); }
static inline bool type_is_integer(const Type *type) {
    return type->kinds == RILL_IS(NUMBER) && type->is_integer;
}
static inline bool type_is_natural(const Type *type) {
    return type_is_integer(type) && type->low >= 0;
}
static inline bool type_is_plain_number(const Type *type) {
    return type->kinds == RILL_IS(NUMBER) && !type->may_be_wide;
}
static inline bool type_is_character(const Type *type) {
    return type->kinds == RILL_IS(STRING) && type->is_character;
}
// Of an integer too.
Whole type_whole(const Type *number);
// Whether it is a count, or small enough to start one.
bool type_can_count(const Type *type);
static inline const Type *type_element(const Type *type) {
    return type->element ? type->element : &type_any;
}
// Any value of a dict, with or without a shape.
const Type *type_member(Arena *arena, const Type *dict);
// The shape, if the value can be nothing else and is no object.
const Shape *type_sole_shape(const Type *type);
static inline const Shape *type_dict_shape(const Type *type) {
    return type->kinds == RILL_IS(DICT) ? type_sole_shape(type) : NULL;
}
static inline bool type_is_object(const Type *type) {
    return type->kinds == RILL_IS(DICT) && type->shape && type->shape->record;
}
// The C type that holds such a value.
Rep type_rep(const Type *type);
bool type_same(const Type *a, const Type *b);
// Whether the constant is a string that gets the fact `is_name`.
bool goes_in_names(const Constant *constant);

// Combining them

// What is left of it once the value is known to have one of those kinds.
const Type *type_narrow(Arena *arena, const Type *type, RillKinds kinds);
// The type of a value that has either.
const Type *type_join(Arena *arena, const Type *a, const Type *b);

// Forgetting facts

// The type once the value is built and held whole.
const Type *type_stored(Arena *arena, const Type *type);
// Rounds each range out to 32 bits, a count, 128 bits or any number, so that a loop's state
// settles.
const Type *type_widen(Arena *arena, const Type *type);
// The same without the first step, so that one function serves many calls.
const Type *type_generalise(Arena *arena, const Type *type);
// The same as `type_stored`, without the facts that point into one run of the specialiser.
const Type *type_lasting(Arena *arena, const Type *type);
// Keeps little but the kinds of whatever is nested `depth` levels down.
const Type *type_truncate(Arena *arena, const Type *type, unsigned depth);

#endif
