// parts.h: dicts, tuples and short lists whose shape is known, and the parts that they are made of.
//
// Such a value is written down as an allocation, but its fields are read from the operands that
// went into it. Where it must go through a local, a parameter or a result, a *loose* one goes as
// its parts, and is put together again on the other side. Pruning then drops each allocation that
// nothing needs whole, so `dict[n: $.n + 1, sum: $.sum + $x]` in a loop is two C variables.
#ifndef RILLC_SPECIALISE_PARTS_H
#define RILLC_SPECIALISE_PARTS_H

#include "specialise/writing/write.h"

// The most parts that one value goes as.
enum { MAX_PARTS = 24 };

// A tuple or a list has no keys, only their count.
const Shape *shape_of(Specialiser *sp, RillKind kind, Keys keys);
// The count of the keys, if that one is not among them.
size_t key_index(Keys keys, const char *key);

// No field of a dict may be a closure, unless it is an object.
Value *make_shaped(Specialiser *sp, const Shape *shape, Values fields);
// A list whose elements are known not to clash, with a shape if it is short.
Value *make_list(Specialiser *sp, Values elements);
// The value must have a shape.
Value *field_at(Specialiser *sp, Value *value, size_t index);
Values fields_of(Specialiser *sp, Value *value);
// The element at a position that the list is known to have.
Value *element_at(Specialiser *sp, Value *list, Value *position);
// Of a list, or in bytes of a string.
Value *length_of(Specialiser *sp, Value *sequence);

typedef struct {
    const Type *type;
    const char *name; // The key of the field that it is; or NULL.
} Part;

typedef VEC(Part) Parts;

// What a value of that type goes as: none if it can only be unset, several if it is loose.
Parts parts_of_type(Specialiser *sp, const Type *type);
// These two give and take one value for each of those parts. The value must fit the type.
Values take_apart(Specialiser *sp, Value *value, const Type *type);
Value *put_together(Specialiser *sp, Values parts, const Type *type);

#endif
