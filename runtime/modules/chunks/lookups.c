// lookups.c: fetching the entries of a large dict for a batch of keys, before they are looked up.
//
// A lookup reads a cell of the index, then a key and a value, then what those point to. This takes
// all the keys through each of those steps in turn, so that their waits for memory overlap.
#include "core/dict.h"
#include "core/keys.h"
#include "modules/chunks/chunk.h"

#include <rill/inline.h>

// Enough to cover the waits, and few enough that what is fetched stays in the nearest cache.
enum { RUN = 64, MOST_MEMBERS = 6 };

void rill_expect_key(RillChunk *chunk, RillValue key) {
    RillFileChunk *self = (RillFileChunk *)chunk;
    if (rill_kind(key) != RILL_STRING) return;
    RILL_ASSERT(self->expected_count < RILL_ROW_VALUES);
    self->expected[self->expected_count++] = (uint32_t)rill_string_hash(key);
}

// The slot that a key with this hash most likely has, plus one; or 0.
static uint32_t likely_place(RillKeyIndex index, uint32_t hash) {
    for (size_t i = hash;; i++) {
        RillKeyCell cell = index.cells[i & index.mask];
        if (!cell.place || cell.hash == hash) return cell.place;
    }
}

// A load whose result nothing waits for. Unlike a prefetch, the processor cannot drop it, which it
// does with most of a run of prefetches that miss the TLB.
static inline void touch(const void *memory) { (void)*(const volatile char *)memory; }

static inline void touch_contents(RillValue v) {
    bool has_contents = rill_kind(v) == RILL_DICT ||
                        (rill_is(v, RILL_IS(STRING) | RILL_IS(LIST)) && rill_length(v) > 0);
    if (has_contents) touch(v.object);
}

// The value may be a whole row, as `col::index_by` keeps it.
static void touch_members(RillValue v) {
    size_t count = rill_kind(v) == RILL_DICT ? rill_minimum(rill_dict_count(v), MOST_MEMBERS) : 0;
    for (size_t i = 0; i < count; i++) touch_contents(v.dict->values[i]);
}

// Overwrites the hashes with slots.
static void fetch_run(const RillDict *dict, uint32_t *entries, size_t count) {
    RillKeyIndex index = rill_shape_index(dict->shape);
    const RillValue *keys = dict->shape->keys;
    size_t found = 0;
    for (size_t i = 0; i < count; i++) touch(&index.cells[entries[i] & index.mask]);
    for (size_t i = 0; i < count; i++) {
        uint32_t place = likely_place(index, entries[i]);
        entries[found] = place - 1;
        found += place - 1 < dict->shape->count;
    }
    for (size_t i = 0; i < found; i++) {
        touch(&keys[entries[i]]);
        touch(&dict->values[entries[i]]);
    }
    for (size_t i = 0; i < found; i++) {
        touch_contents(keys[entries[i]]);
        touch_contents(dict->values[entries[i]]);
    }
    for (size_t i = 0; i < found; i++) touch_members(dict->values[entries[i]]);
}

void rill_fetch_expected(RillChunk *chunk, RillValue dict) {
    RillFileChunk *self = (RillFileChunk *)chunk;
    for (size_t start = 0; start < self->expected_count; start += RUN)
        fetch_run(dict.dict, self->expected + start,
                  rill_minimum(RUN, self->expected_count - start));
    self->expected_count = 0;
}
