// shape_update.c: shapes with one key more or less than another.
#include "core/dict.h"
#include "core/keys.h"
#include "core/list.h"

#include <stdatomic.h>

// Shared shapes

enum { REMEMBERED = 1024 };

typedef struct {
    uint64_t id; // Of the shape that has all its keys but the last.
    const RillShape *longer;
} Step;

// A cache whose entries never change, so that threads need no lock.
static const Step *_Atomic remembered[REMEMBERED];

const RillShape *rill_shape_with(const RillShape *shape, RillValue key, bool must_exist) {
    const Step *_Atomic *place = &remembered[(shape->id * 31 + rill_string_hash(key)) % REMEMBERED];
    const Step *known = *place;
    if (known && known->id == shape->id && rill_same_key(known->longer->keys[shape->count], key))
        return known->longer;
    if (!must_exist) return NULL;

    RillValue *keys = rill_new_items(shape->count + 1);
    rill_unpack(keys, rill_list_view(shape->keys, shape->count));
    keys[shape->count] = key;
    Step *step = rill_new(sizeof *step);
    *step = (Step){shape->id, rill_shape_of(keys, shape->count + 1)};
    *place = step;
    return step->longer;
}

const RillShape *rill_shape_without(const RillShape *shape, size_t slot) {
    RillValue *keys = rill_new_items(shape->count - 1);
    for (size_t i = 0; i + 1 < shape->count; i++) keys[i] = shape->keys[i + (i >= slot)];
    return rill_shape_of(keys, shape->count - 1);
}

// Shapes that one dict has to itself

struct RillGrowingShape {
    RillShape shape;
    struct RillShapeIndex index;
    size_t capacity, holes;
    RillKeyStore store;
};

RillGrowingShape *rill_growing_shape(const RillShape *like, const RillGrowingShape *spent,
                                     size_t capacity) {
    RillGrowingShape *growing = rill_new(sizeof *growing);
    RillValue *keys = rill_new_items(capacity);
    rill_unpack(keys, rill_list_view(like->keys, like->count));
    growing->shape = (RillShape){rill_new_shape_id(), like->count, keys, &growing->index};
    growing->index.keys = rill_key_index(capacity, like->index->keys);
    growing->index.has_next = like->index->has_next;
    growing->capacity = capacity;
    if (spent) growing->store = spent->store;
    return growing;
}

const RillShape *rill_grown_shape(const RillGrowingShape *growing) { return &growing->shape; }

bool rill_shape_is_full(const RillGrowingShape *growing) {
    return growing->shape.count == growing->capacity;
}

// Whatever has remembered something about the shape goes by its id.
static void forget_old_keys(RillGrowingShape *growing) {
    growing->shape.id = rill_new_shape_id();
    atomic_store_explicit(&growing->index.sorted, NULL, memory_order_relaxed);
}

void rill_shape_add(RillGrowingShape *growing, RillValue key) {
    RillShape *shape = &growing->shape;
    RILL_ASSERT(!rill_shape_is_full(growing));
    RillValue copy = rill_store_key(&growing->store, key, shape->count);
    uint32_t hash = rill_string_hash(key);
    *rill_key_cell(growing->index.keys, shape->keys, key, hash) =
        (RillKeyCell){hash, shape->count + 1};
    ((RillValue *)shape->keys)[shape->count++] = copy;
    growing->index.has_next |= rill_string_is(key, "next");
    forget_old_keys(growing);
}

// Closes the gap in the run of cells, so that every later one can still be found from its hash.
static void empty_cell(RillKeyIndex index, RillKeyCell *cell) {
    size_t gap = (size_t)(cell - index.cells);
    for (size_t i = (gap + 1) & index.mask; index.cells[i].place; i = (i + 1) & index.mask) {
        if (((i - index.cells[i].hash) & index.mask) < ((i - gap) & index.mask)) continue;
        index.cells[gap] = index.cells[i];
        gap = i;
    }
    index.cells[gap] = (RillKeyCell){0};
}

void rill_shape_remove(RillGrowingShape *growing, size_t slot) {
    RillShape *shape = &growing->shape;
    RillKeyIndex index = growing->index.keys;
    RillValue *keys = (RillValue *)shape->keys, key = keys[slot];
    empty_cell(index, rill_key_cell(index, keys, key, rill_string_hash(key)));
    keys[slot] = rill_unset();
    growing->holes++;
    growing->index.has_next &= !rill_string_is(key, "next");
    forget_old_keys(growing);
}

size_t rill_shape_holes(const RillGrowingShape *growing) { return growing->holes; }

void rill_shape_close_holes(RillGrowingShape *growing, RillValue *values) {
    if (!growing->holes) return;
    RillShape *shape = &growing->shape;
    RillValue *keys = (RillValue *)shape->keys;
    uint32_t *places = rill_alloc_bytes((shape->count + 1) * sizeof *places); // New, by old.
    size_t kept = places[0] = 0;
    for (size_t i = 0; i < shape->count; i++) {
        if (!rill_is_set(keys[i])) continue;
        keys[kept] = keys[i];
        values[kept] = values[i];
        places[i + 1] = ++kept;
    }
    memset(keys + kept, 0, growing->holes * sizeof *keys);
    memset(values + kept, 0, growing->holes * sizeof *values);
    RillKeyIndex index = growing->index.keys;
    for (size_t i = 0; i <= index.mask; i++) index.cells[i].place = places[index.cells[i].place];
    shape->count = kept;
    growing->holes = 0;
    forget_old_keys(growing);
}
