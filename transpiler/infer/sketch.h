// sketch.h: what can be told of a value from the source alone.
//
// A sketch is a rough type for warnings and for editors. Code is never generated from one, so it
// may leave out what is rare, such as that any value could be invalid. Sketches live in an arena
// and never change once made. No function here gives NULL, unless it says so.
#ifndef RILLC_INFER_SKETCH_H
#define RILLC_INFER_SKETCH_H

#include "ast/ast.h"
#include "ir/builtins.h"

typedef struct Sketch Sketch;
typedef struct Routine Routine;

typedef struct {
    const char *name; // NULL in a tuple.
    const Sketch *value;
    const Node *key; // Where it was written; or NULL.
} Field;

typedef VEC(Field) Fields;

struct Sketch {
    RillKinds kinds;       // RILL_ANY if nothing is known; 0 for code that never gives a value.
    const Sketch *element; // Of a list, iterator or stream; a dict's other values. NULL if unknown.
    Fields fields;         // Those that a dict, an ordered value or a tuple is sure to have.
    bool is_closed;        // It has no others.
    const Node *literal;   // The number, bool, string or list literal that it is; or NULL.
    Routine *routine;      // The closure that it is (see model.h); or NULL.
    const char *module;    // The built-in module whose functions it holds; or NULL.
    bool is_line;          // A string that was read as one line.
    bool is_cell;          // A string as it stood in a CSV file,
    const char *column;    // under this name, if that is known.
};

extern const Sketch unknown_sketch, never_sketch;

Sketch *new_sketch(Arena *arena, RillKinds kinds);
// One that says nothing but the kinds.
const Sketch *plain_sketch(Arena *arena, RillKinds kinds);
Sketch *copy_sketch(Arena *arena, const Sketch *sketch);
Sketch *collection_sketch(Arena *arena, RillKinds kinds, const Sketch *element);
void add_field(Arena *arena, Sketch *sketch, Field field);

// What a type such as `list(dict(id: number))` promises.
const Sketch *sketch_of_type(Arena *arena, const Node *type);

// A sketch that fits whatever either of the two fits.
const Sketch *join_sketches(Arena *arena, const Sketch *a, const Sketch *b);

// The same kinds and members, but no longer one literal or a closed set of keys.
const Sketch *loosen_sketch(Arena *arena, const Sketch *sketch);

// Whether it gives a value, and that value has one of the kinds; or none of them.
static inline bool is_surely(const Sketch *sketch, RillKinds kinds) {
    return sketch->kinds && !(sketch->kinds & ~kinds);
}
static inline bool is_surely_not(const Sketch *sketch, RillKinds kinds) {
    return sketch->kinds && !(sketch->kinds & kinds);
}

// NULL if it is not sure to have that field.
const Field *find_field(const Sketch *sketch, const char *name);
// What `value[name]` gives; `name` is NULL for a key that is computed.
const Sketch *member_sketch(Arena *arena, const Sketch *sketch, const char *name);
// What an operator such as `seq` hands to its body.
const Sketch *element_sketch(Arena *arena, const Sketch *collection);

// As a type is written in rill: "list(dict(id: number))". A large one is cut short.
const char *sketch_text(Arena *arena, const Sketch *sketch);

#endif
