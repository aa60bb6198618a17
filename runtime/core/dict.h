// dict.h: dicts, ordered values and the shapes that hold their keys.
//
// An ordered value is laid out as a dict is, so whatever reads one reads the other. Small shapes
// are shared through one table; a large one belongs to the dicts made from it, and is a hash table.
// Every function may be called on any thread.
#ifndef RILL_CORE_DICT_H
#define RILL_CORE_DICT_H

#include "core/heap.h"

#include <rill/tables.h>

// Shapes

// The shape of distinct string keys, in the order given. Keeps no pointer to them or their text.
const RillShape *rill_shape_of(const RillValue *keys, size_t count);
// Whether it has the key `next`, without which no dict is an iterator.
bool rill_shape_has_next(const RillShape *shape);
// The slots in the order of their keys, by `rill_string_compare`. Computed once for a shape.
const uint32_t *rill_shape_sorted(const RillShape *shape);
// Whether that has been done; and its result, from someone who has a quicker sort.
bool rill_shape_is_sorted(const RillShape *shape);
void rill_shape_set_sorted(const RillShape *shape, const uint32_t *slots);

// The shared shape with one more key, at the end. Without `must_exist`, NULL unless it is at hand.
const RillShape *rill_shape_with(const RillShape *shape, RillValue key, bool must_exist);
const RillShape *rill_shape_without(const RillShape *shape, size_t slot);

// A shape that one sole dict has to itself, and changes in place.
typedef struct RillGrowingShape RillGrowingShape;
// Has the keys of `like`, and room for `capacity`. `spent` is the one that it replaces; or NULL.
RillGrowingShape *rill_growing_shape(const RillShape *like, const RillGrowingShape *spent,
                                     size_t capacity);
const RillShape *rill_grown_shape(const RillGrowingShape *growing);
bool rill_shape_is_full(const RillGrowingShape *growing);
void rill_shape_add(RillGrowingShape *growing, RillValue key);
// Leaves a hole, which still counts among the shape's keys.
void rill_shape_remove(RillGrowingShape *growing, size_t slot);
size_t rill_shape_holes(const RillGrowingShape *growing);
// Moves the dict's values along with their keys.
void rill_shape_close_holes(RillGrowingShape *growing, RillValue *values);

// Reading

static inline size_t rill_dict_count(RillValue dict) { return dict.dict->shape->count; }
static inline RillValue rill_dict_key(RillValue dict, size_t slot) {
    return dict.dict->shape->keys[slot];
}
static inline RillValue rill_dict_value(RillValue dict, size_t slot) {
    return dict.dict->values[slot];
}

// Making

// These, like `rill_dict_view`, take a `rill_dict_new` whose values are filled in.
static inline RillValue rill_ordered_view(const RillDict *dict) {
    return (RillValue){RILL_ORDERED, {.dict = dict}};
}

// A dict, or an iterator if it keeps that protocol.
RillValue rill_dict_seal(const RillDict *dict);
// The same, as a literal ends: first binds its closures to it.
RillValue rill_dict_bind(RillDict *dict);

RillValue rill_empty_dict(void);

// Builders, which copy the text of each new key, and are spent once finished

static inline void rill_dict_put(RillDictBuilder *builder, RillValue key, RillValue value) {
    *rill_dict_slot(builder, key) = value;
}

// Puts every entry of a dict or an ordered value.
void rill_dict_put_all(RillDictBuilder *builder, RillValue dict);
// `rill_dict_finish`, with values that may still be changed.
RillDict *rill_dict_take(RillDictBuilder *builder);

// The same entries in a JavaScript object's order: keys like "0" and "12" first, ascending.
RillValue rill_dict_in_literal_order(RillValue dict);

#endif
