#include "core/dict.h"
#include "core/keys.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { MOST_SHARED_KEYS = 64, SHARED_SETS = 256, SHARED_WAYS = 4 };

// A cache, not a registry: a shape that is pushed out is made again when next needed. So input with
// ever new keys takes no more memory over time, and threads need no lock.
static const RillShape *_Atomic shared[SHARED_SETS][SHARED_WAYS];

RillKeyIndex rill_key_index(size_t capacity, RillKeyIndex old) {
    if (capacity > INT32_MAX) rill_out_of_memory();
    size_t size = 4;
    while (size < 2 * capacity) size *= 2;
    RillKeyIndex index = {rill_alloc_bytes(size * sizeof(RillKeyCell)), size - 1};
    memset(index.cells, 0, size * sizeof(RillKeyCell));

    for (size_t i = 0; old.cells && i <= old.mask; i++) {
        if (!old.cells[i].place) continue;
        size_t at = old.cells[i].hash & index.mask;
        while (index.cells[at].place) at = (at + 1) & index.mask;
        index.cells[at] = old.cells[i];
    }
    return index;
}

static uint64_t hash_keys(const RillValue *keys, size_t count) {
    uint64_t hash = count;
    for (size_t i = 0; i < count; i++) hash = hash * 31 + rill_string_hash(keys[i]);
    return hash;
}

static bool has_keys(const RillShape *shape, const RillValue *keys, size_t count) {
    if (shape->count != count) return false;
    for (size_t i = 0; i < count; i++)
        if (!rill_same_string(shape->keys[i], keys[i])) return false;
    return true;
}

static const RillShape *find_shared(const RillValue *keys, size_t count, uint64_t hash) {
    for (size_t way = 0; way < SHARED_WAYS; way++) {
        const RillShape *shape = shared[hash % SHARED_SETS][way];
        if (shape && shape->index->hash == hash && has_keys(shape, keys, count)) return shape;
    }
    return NULL;
}

static void share(const RillShape *shape) {
    const RillShape *_Atomic *set = shared[shape->index->hash % SHARED_SETS];
    size_t way = 0;
    while (way < SHARED_WAYS && set[way]) way++;
    set[way < SHARED_WAYS ? way : shape->id % SHARED_WAYS] = shape;
}

uint64_t rill_new_shape_id(void) {
    static _Atomic uint64_t last_id;
    return ++last_id;
}

static const RillShape *new_shape(const RillValue *keys, size_t count, RillKeyIndex index,
                                  uint64_t hash) {
    struct {
        RillShape shape;
        struct RillShapeIndex index;
    } *made = rill_new(sizeof *made);
    made->shape = (RillShape){rill_new_shape_id(), count, keys, &made->index};
    made->index.keys = index;
    made->index.hash = hash;
    made->index.has_next = rill_shape_find(&made->shape, RILL_TEXT("next")) >= 0;
    return &made->shape;
}

// One block holds all the text, so that a shape keeps little else alive.
static const RillValue *copy_keys(const RillValue *keys, size_t count) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++) total += rill_length(keys[i]);
    char *text = rill_new_text(total);
    RillValue *copies = rill_new(rill_array_size(count, sizeof(RillValue)));
    for (size_t i = 0; i < count; i++) {
        size_t length = rill_length(keys[i]);
        rill_copy_bytes(text, keys[i].text, length);
        copies[i] = rill_string_view(text, length, rill_ascii_prefix(text, length) == length);
        text += length;
    }
    return copies;
}

static RillKeyIndex index_keys(const RillValue *keys, size_t count) {
    RillKeyIndex index = rill_key_index(count, (RillKeyIndex){0});
    for (size_t i = 0; i < count; i++) {
        uint32_t hash = rill_string_hash(keys[i]);
        *rill_key_cell(index, keys, keys[i], hash) = (RillKeyCell){hash, i + 1};
    }
    return index;
}

const RillShape *rill_shape_of(const RillValue *keys, size_t count) {
    bool shareable = count <= MOST_SHARED_KEYS;
    uint64_t hash = shareable ? hash_keys(keys, count) : 0;
    const RillShape *shape = shareable ? find_shared(keys, count, hash) : NULL;
    if (shape) return shape;
    shape = new_shape(copy_keys(keys, count), count, index_keys(keys, count), hash);
    if (shareable) share(shape);
    return shape;
}

const RillShape *rill_shape(RillArgs keys) { return rill_shape_of(keys.items, keys.count); }

const RillShape *rill_shape_adopt(const RillValue *keys, size_t count, RillKeyIndex index) {
    if (count <= MOST_SHARED_KEYS) return rill_shape_of(keys, count);
    return new_shape(keys, count, index, 0);
}

__attribute__((noinline)) static ptrdiff_t find_any(const RillShape *shape, RillValue key) {
    RillKeyCell *cell = rill_key_cell(shape->index->keys, shape->keys, key, rill_string_hash(key));
    return (ptrdiff_t)cell->place - 1;
}

// The usual case, which makes no call. UNSURE if the first key with that hash does not settle it.
enum { UNSURE = -2 };
static inline ptrdiff_t find_short(const RillShape *shape, RillShortText text) {
    RillKeyIndex index = shape->index->keys;
    uint32_t hash = rill_short_text_hash(text);
    size_t i = hash & index.mask;
    while (index.cells[i].hash != hash && index.cells[i].place) i = (i + 1) & index.mask;
    ptrdiff_t slot = (ptrdiff_t)index.cells[i].place - 1;
    if (slot < 0) return slot;
    RillValue key = shape->keys[slot];
    bool is_same = rill_is_short(key) && rill_can_overread(key, sizeof text) &&
                   rill_same_short_text(rill_short_text(key), text);
    return RILL_LIKELY(is_same) ? slot : UNSURE;
}

// Inlined beside a literal key, its wide load would draw a warning.
__attribute__((noinline)) ptrdiff_t rill_shape_find(const RillShape *shape, RillValue key) {
    bool is_usual = rill_is_short(key) && rill_can_overread(key, sizeof(RillShortText));
    ptrdiff_t slot = RILL_LIKELY(is_usual) ? find_short(shape, rill_short_text(key)) : UNSURE;
    return slot == UNSURE ? find_any(shape, key) : slot;
}

__attribute__((noinline)) static ptrdiff_t find_any_number(const RillShape *shape, double key) {
    char text[RILL_NUMBER_TEXT_SIZE];
    return find_any(shape, rill_string_view(text, rill_number_text(text, key), true));
}

static ptrdiff_t remember(const RillShape *shape, ptrdiff_t slot, uint64_t *place) {
    if (slot < UINT16_MAX)
        __atomic_store_n(place, shape->id << 16 | (uint64_t)(slot + 1), __ATOMIC_RELAXED);
    return slot;
}

static inline ptrdiff_t find_natural(const RillShape *shape, uint64_t key) {
    ptrdiff_t slot = find_short(shape, rill_short_numeral(key));
    return slot == UNSURE ? find_any_number(shape, (double)key) : slot;
}

// The slots of small numbers are remembered as those of names are.
ptrdiff_t rill_shape_find_number(const RillShape *shape, double key) {
    static uint64_t slots[RILL_REMEMBERED_SLOTS];
    int64_t whole;
    if (!rill_is_whole(key, &whole) || (uint64_t)whole >= RILL_SHORT_NUMERALS)
        return find_any_number(shape, key);
    if (whole >= RILL_REMEMBERED_SLOTS) return find_natural(shape, (uint64_t)whole);
    uint64_t *place = rill_place_to_remember(slots, shape, (uint64_t)whole),
             word = __atomic_load_n(place, __ATOMIC_RELAXED);
    if (RILL_LIKELY(word >> 16 == shape->id)) return (ptrdiff_t)(word & UINT16_MAX) - 1;
    return remember(shape, find_natural(shape, (uint64_t)whole), place);
}

uint64_t rill_name_slots[RILL_REMEMBERED_SLOTS], rill_byte_slots[RILL_REMEMBERED_SLOTS];

ptrdiff_t rill_remember_slot(const RillShape *shape, RillValue key, uint64_t *place) {
    return remember(shape, rill_shape_find(shape, key), place);
}

RillKeyIndex rill_shape_index(const RillShape *shape) { return shape->index->keys; }

bool rill_shape_has_next(const RillShape *shape) { return shape->index->has_next; }

static int compare_slots(const void *a, const void *b, void *keys) {
    const RillValue *by_slot = keys;
    return rill_string_compare(by_slot[*(const uint32_t *)a], by_slot[*(const uint32_t *)b]);
}

const uint32_t *rill_shape_sorted(const RillShape *shape) {
    const uint32_t *known = shape->index->sorted;
    if (known) return known;
    uint32_t *slots = rill_alloc_bytes(shape->count * sizeof *slots);
    for (size_t i = 0; i < shape->count; i++) slots[i] = i;
    qsort_r(slots, shape->count, sizeof *slots, compare_slots, (void *)shape->keys);
    shape->index->sorted = slots;
    return slots;
}

bool rill_shape_is_sorted(const RillShape *shape) { return shape->index->sorted != NULL; }

void rill_shape_set_sorted(const RillShape *shape, const uint32_t *slots) {
    shape->index->sorted = slots;
}
