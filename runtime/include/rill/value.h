// value.h: how a rill value is laid out.
//
// A value is two words, passed and returned in registers, and never changes. Whatever it points to
// is static or owned by the collector, so nothing is freed by hand; a value kept in memory from
// malloc is invisible to the collector. Strings, lists and tuples are slices: the length travels in
// the value, so a substring or sublist shares its storage and costs no allocation.
#ifndef RILL_VALUE_H
#define RILL_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The kind alone decides a value's type name: a dict that keeps the iterator protocol has the kind
// RILL_ITERATOR.
typedef enum {
    RILL_UNSET,   // No value: a variable not yet captured, an argument left out, a stream's end.
    RILL_NOTHING, // What a lenient access gives for a missing member. `??` replaces it.
    RILL_BOOL,
    RILL_NUMBER,
    RILL_STRING,
    RILL_LIST,
    RILL_DICT,
    RILL_TUPLE,
    RILL_ORDERED,
    RILL_CLOSURE,
    RILL_ATOM,
    RILL_TYPE,
    RILL_VECTOR,
    RILL_DATETIME,
    RILL_DURATION,
    RILL_ITERATOR,
    RILL_STREAM,
    RILL_INVALID, // A caught halt, or JSON's null.
    RILL_KIND_COUNT
} RillKind;

// A set of kinds, as in `RILL_IS(STRING) | RILL_IS(LIST)`.
typedef uint32_t RillKinds;
#define RILL_IS(kind) (1U << RILL_##kind)
#define RILL_ANY ((1U << RILL_KIND_COUNT) - 1 - RILL_IS(UNSET))

// What an atom names, and what a halt carries.
typedef enum {
#define RILL_CODE(symbol, name) RILL_##symbol,
#include <rill/codes.def>
    RILL_CODE_COUNT
} RillCode;

// The head of a value holds its kind in the low byte, then these flags, then a length.
enum {
    RILL_ASCII = 1 << 8,     // A string known to be ASCII. Its absence says nothing.
    RILL_PACKED = 1 << 9,    // A list stored as doubles. Tuples never are.
    RILL_GROWING = 1 << 10,  // A string in a buffer that may have room left: see pen.h.
    RILL_WIDE = 1 << 11,     // A number read from JSON whose exact digits the length field recalls.
    RILL_FENCED = 1 << 13,   // A list or a dict that may be updated in place: see updates.h.
    RILL_UNIFORM = 1 << 14,  // A list whose elements are known to share a type.
    RILL_NAME_KEY = 1 << 15, // A literal on its way to be looked up in a dict: see tables.h.
    RILL_LENGTH_SHIFT = 16
};

typedef struct RillValue RillValue;
typedef struct RillDict RillDict;
typedef struct RillShape RillShape;
typedef struct RillClosure RillClosure;

struct RillValue {
    uint64_t head;
    union {
        uint64_t bits;              // A bool's 0 or 1; an atom's RillCode.
        double number;              // The sign of a zero never shows, so code may drop it.
        const char *text;           // Valid UTF-8, not NUL-terminated.
        const RillValue *items;     // A list or tuple.
        const double *numbers;      // A packed list.
        const RillDict *dict;       // A dict or an ordered value.
        const RillClosure *closure; //
        const void *object;         // Private to the part of the runtime that owns the kind.
    };
};

// The keys of a dict, in order. Dicts with the same keys usually share one shape.
struct RillShape {
    uint64_t id; // Never 0, and never reused: access sites remember it.
    size_t count;
    const RillValue *keys;
    struct RillShapeIndex *index;
};

struct RillDict {
    const RillShape *shape;
    RillValue values[];
};

#define RILL_HEAD(kind_and_flags, length)                                                          \
    ((uint64_t)(kind_and_flags) | (uint64_t)(length) << RILL_LENGTH_SHIFT)

static inline RillKind rill_kind(RillValue v) { return (RillKind)(v.head & 0xff); }
static inline bool rill_is(RillValue v, RillKinds kinds) { return kinds >> rill_kind(v) & 1; }
static inline bool rill_is_set(RillValue v) { return rill_kind(v) != RILL_UNSET; }

// The bytes of a string, or the elements of a list or tuple.
static inline size_t rill_length(RillValue v) { return v.head >> RILL_LENGTH_SHIFT; }

static inline RillValue rill_unset(void) { return (RillValue){RILL_UNSET, {0}}; }
static inline RillValue rill_nothing(void) { return (RillValue){RILL_NOTHING, {0}}; }
static inline RillValue rill_bool(bool truth) { return (RillValue){RILL_BOOL, {truth}}; }
static inline RillValue rill_number(double n) { return (RillValue){RILL_NUMBER, {.number = n}}; }
static inline RillValue rill_atom(RillCode code) { return (RillValue){RILL_ATOM, {code}}; }

// Shares `text`, which must be valid UTF-8, never change, and be static or the collector's.
static inline RillValue rill_string_view(const char *text, size_t length, bool ascii) {
    return (RillValue){RILL_HEAD(RILL_STRING | (ascii ? RILL_ASCII : 0), length), {.text = text}};
}

// A string from an ASCII literal.
#define RILL_TEXT(literal) rill_string_view("" literal, sizeof(literal) - 1, true)

// `*place`, word by word. A value is written as two words, and reading them back as one stalls the
// processor, which is what a C compiler makes of a plain copy.
static inline RillValue rill_load(const RillValue *place) {
    return (RillValue){place->head, {place->bits}};
}

// An element of a list or tuple; `index` must be below its length.
static inline RillValue rill_item(RillValue list, size_t index) {
    return list.head & RILL_PACKED ? rill_number(list.numbers[index])
                                   : rill_load(&list.items[index]);
}

#endif
