// dict_update.c: updates of dicts, and `col::merge`.
//
// A small dict that gains a key is copied, and takes a shared shape, so that records made in the
// same way stay quick to read. One that keeps growing gets a shape of its own and room to spare,
// and from then on takes new keys in place for as long as it is sole.
#include "core/dict.h"
#include "core/list.h"
#include "core/update.h"

#include <string.h>

// From so many keys on, a sole dict is taken for a table, and from the second number on any dict.
enum { SMALL_TABLE = 8, LARGE_RECORD = 64 };

// Just before a dict that has the flag RILL_FENCED.
typedef struct {
    RillGrowingShape *growing; // The dict's own shape; or NULL if that is shared.
    RillFence fence;
} Header;

static Header *header_of(RillValue dict) { return (Header *)dict.object - 1; }
static RillValue *values_of(RillValue dict) { return (RillValue *)dict.dict->values; }

// A sole dict of that shape, which starts with the values of `old`.
static RillValue copy_into(RillValue old, const RillShape *shape, size_t capacity) {
    Header *header =
        rill_new(sizeof *header + sizeof(RillDict) + rill_array_size(capacity, sizeof(RillValue)));
    header->fence = RILL_FENCE | RILL_SOLE;
    RillDict *dict = (RillDict *)(header + 1);
    dict->shape = shape;
    size_t count = rill_dict_count(old);
    memcpy(dict->values, old.dict->values, count * sizeof(RillValue));
    if (!rill_is_sole(old)) rill_share_all(dict->values, count);
    return (RillValue){RILL_DICT | RILL_FENCED, {.dict = dict}};
}

RillValue rill_sole_dict(RillValue dict) {
    return rill_is_sole(dict) ? dict : copy_into(dict, dict.dict->shape, rill_dict_count(dict));
}

static RillGrowingShape *own_shape(RillValue dict) {
    return rill_is_sole(dict) ? header_of(dict)->growing : NULL;
}

// With a closure `next`, it may have become an iterator, or ceased to be one.
static RillValue sealed(RillValue dict) {
    if (RILL_LIKELY(!rill_shape_has_next(dict.dict->shape))) return dict;
    RillValue plain = rill_dict_seal(dict.dict);
    if (rill_kind(plain) == RILL_DICT) return dict;
    rill_tidy_dict(dict);
    return plain;
}

void rill_tidy_dict(RillValue dict) {
    if (own_shape(dict)) rill_shape_close_holes(own_shape(dict), values_of(dict));
}

int64_t rill_live_key_count(RillValue dict) {
    size_t holes = own_shape(dict) ? rill_shape_holes(own_shape(dict)) : 0;
    return (int64_t)(rill_dict_count(dict) - holes);
}

static RillValue with_own_shape(RillValue dict, size_t capacity) {
    RillGrowingShape *growing = rill_growing_shape(dict.dict->shape, own_shape(dict), capacity);
    RillValue table = copy_into(dict, rill_grown_shape(growing), capacity);
    header_of(table)->growing = growing;
    return table;
}

// The new key's value is the last, and is yet to be written.
static RillValue with_key(RillValue dict, RillValue key) {
    RillGrowingShape *growing = own_shape(dict);
    if (growing && !rill_shape_is_full(growing)) {
        rill_shape_add(growing, key);
        return dict;
    }
    size_t capacity = rill_dict_count(dict);
    rill_tidy_dict(dict);
    size_t count = rill_dict_count(dict);
    if (!growing) {
        bool is_table = count >= (rill_is_sole(dict) ? SMALL_TABLE : LARGE_RECORD);
        const RillShape *shape = rill_shape_with(dict.dict->shape, key, !is_table);
        if (shape) return copy_into(dict, shape, count + 1);
    }
    // The room that the holes had will do, if that is enough to pay for having closed them.
    if (3 * count > 2 * capacity)
        dict = with_own_shape(dict, rill_is_sole(dict) ? 2 * count : count + 1);
    rill_shape_add(own_shape(dict), key);
    return dict;
}

static inline RillValue store(RillValue dict, RillValue key, RillValue member) {
    ptrdiff_t slot = rill_shape_find(dict.dict->shape, key);
    if (slot < 0) slot = (ptrdiff_t)rill_dict_count(dict = with_key(dict, key)) - 1;
    dict = rill_sole_dict(dict);
    values_of(dict)[slot] = member;
    return dict;
}

RillValue rill_store_in_dict(RillValue dict, RillValue key, RillValue member) {
    return sealed(store(dict, key, member));
}

RillValue rill_put_key_slowly(RillValue dict, RillValue key, RillValue member) {
    if (rill_kind(key) == RILL_NUMBER) key = rill_plain_number_string(key.number);
    rill_share(member);
    return sealed(store(dict, key, member));
}

RillValue rill_remove_key(RillValue dict, RillValue key) {
    ptrdiff_t slot = rill_shape_find(dict.dict->shape, key);
    if (slot < 0) return dict;
    size_t count = rill_dict_count(dict);
    bool is_table = count > (rill_is_sole(dict) ? SMALL_TABLE : LARGE_RECORD);
    if (own_shape(dict) || is_table) {
        if (!own_shape(dict)) dict = with_own_shape(dict, count);
        rill_shape_remove(own_shape(dict), (size_t)slot);
        values_of(dict)[slot] = rill_unset();
        return sealed(dict);
    }
    dict = copy_into(dict, rill_shape_without(dict.dict->shape, (size_t)slot), count);
    RillValue *removed = values_of(dict) + slot;
    memmove(removed, removed + 1, (count - (size_t)slot - 1) * sizeof *removed);
    return sealed(dict);
}

RillValue rill_dict_of_one(RillValue key, RillValue value) {
    RillDict *dict = rill_dict_new(rill_shape_with(rill_shape_of(NULL, 0), key, true));
    dict->values[0] = value;
    return rill_dict_view(dict);
}

// Merging

static RillValue merge_records(RillValue first, RillValue second) {
    const RillShape *shape = first.dict->shape, *changes = second.dict->shape;
    for (size_t i = 0; i < changes->count; i++) {
        if (rill_shape_find(shape, changes->keys[i]) < 0)
            shape = rill_shape_with(shape, changes->keys[i], true);
    }
    RillValue merged = copy_into(first, shape, shape->count);
    for (size_t i = 0; i < changes->count; i++)
        values_of(merged)[rill_shape_find(shape, changes->keys[i])] = rill_dict_value(second, i);
    return merged;
}

RillValue rill_merge(RillValue dict, RillValue changes) {
    size_t count = rill_dict_count(changes);
    rill_share_all(changes.dict->values, count);
    if (!rill_is_sole(dict) && count <= SMALL_TABLE && rill_dict_count(dict) < LARGE_RECORD)
        return sealed(merge_records(dict, changes));
    for (size_t i = 0; i < count; i++)
        dict = store(dict, rill_dict_key(changes, i), rill_dict_value(changes, i));
    return sealed(dict);
}

RillValue rill_fn_col_merge(RillAt at, RillArgs args) {
    (void)at;
    rill_share(args.items[0]);
    return rill_merge(args.items[0], args.items[1]);
}
