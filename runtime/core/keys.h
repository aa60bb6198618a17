// keys.h: the hash index over the keys of a shape, or of a dict that is being built.
//
// The keys stay in an array, in order; the index maps a key to its slot there. It is open-addressed
// and at most half full. Each cell holds half of the key's hash, so neither a miss nor growth
// touches the keys themselves.
#ifndef RILL_CORE_KEYS_H
#define RILL_CORE_KEYS_H

#include "core/short_text.h"
#include "core/text.h"

typedef struct {
    uint32_t hash;
    uint32_t place; // The slot plus one; 0 in an empty cell.
} RillKeyCell;

typedef struct {
    RillKeyCell *cells;
    size_t mask;
} RillKeyIndex;

struct RillShapeIndex {
    RillKeyIndex keys;
    uint64_t hash; // Of all the keys, if the shape may be shared.
    bool has_next;
    const uint32_t *_Atomic sorted;
};

uint64_t rill_new_shape_id(void);

static inline bool rill_same_key(RillValue a, RillValue b) {
    if (!rill_is_short(a) || !rill_is_short(b)) return rill_same_string(a, b);
    return rill_same_short_text(rill_short_text(a), rill_short_text(b));
}

// The cell that has `key`, or the empty one where it belongs.
static inline RillKeyCell *rill_key_cell(RillKeyIndex index, const RillValue *keys, RillValue key,
                                         uint32_t hash) {
    for (size_t i = hash;; i++) {
        RillKeyCell *cell = &index.cells[i & index.mask];
        if (!cell->place) return cell;
        if (cell->hash == hash && rill_same_key(keys[cell->place - 1], key)) return cell;
    }
}

RillKeyIndex rill_shape_index(const RillShape *shape);

// An index with room for `capacity` keys, and with those of `old`, which may be zeroed.
RillKeyIndex rill_key_index(size_t capacity, RillKeyIndex old);

// Where the text of a table's keys goes. Many keys get blocks of their own, or each might keep a
// chunk of dead strings alive. It starts zeroed.
typedef struct {
    char *next;
    size_t left;
} RillKeyStore;

RillValue rill_store_key(RillKeyStore *store, RillValue key, size_t keys_so_far);

// `rill_shape_of`, for keys that already have storage of their own and an index; may keep both.
const RillShape *rill_shape_adopt(const RillValue *keys, size_t count, RillKeyIndex index);

#endif
