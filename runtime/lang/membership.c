// membership.c: `.has`, which builds an index for a long list that it is asked about again and
// again.
//
// Each thread keeps a few. An index goes by the address of its list, and so also serves that list
// once it has been appended to. The collector cannot see one, so it keeps no list alive, and is
// void after any collection.
#include "core/interrupt.h"
#include "core/list.h"
#include "lang/compare.h"

#include <stdlib.h>
#include <string.h>

enum {
    INDEXES = 8,
    LARGE_INDEX = 1 << 17, // In cells.
    SCANS_FOR_INDEX = 8    // About what it costs to build one.
};

typedef struct {
    uint32_t hash;
    uint32_t place; // The element's position plus one; 0 in an empty cell.
} Cell;

typedef struct {
    const void *elements;
    uint64_t collections;
    size_t scanned; // Elements compared so far without the index.
    size_t length;  // Elements that are in the index.
    Cell *cells;
    size_t size, capacity; // In cells. The first is a power of two, or 0.
} Index;

// The position, or the length.
static size_t scan(RillValue list, RillValue sought) {
    size_t i = 0, length = rill_length(list);
    if (list.head & RILL_PACKED && rill_kind(sought) == RILL_NUMBER) {
        while (i < length && list.numbers[i] != sought.number) i++;
    } else {
        while (i < length && !rill_same(rill_item(list, i), sought)) i++;
    }
    return i;
}

static Index *index_of(RillValue list) {
    static _Thread_local Index indexes[INDEXES];
    static _Thread_local size_t made;
    uint64_t collections = rill_collections();
    Index *index = NULL;
    for (size_t i = 0; i < INDEXES && !index; i++) {
        if (indexes[i].elements == list.object) index = &indexes[i];
    }
    if (index && index->collections == collections) return index;
    if (!index) index = &indexes[made++ % INDEXES];
    *index = (Index){list.object, collections, .cells = index->cells, .capacity = index->capacity};
    return index;
}

// The cell of the first element that equals `sought`, or the empty one where that belongs.
static Cell *find_cell(const Index *index, RillValue list, RillValue sought, uint32_t hash) {
    for (size_t i = hash;; i++) {
        Cell *cell = &index->cells[i & (index->size - 1)];
        if (!cell->place) return cell;
        bool may_match = cell->hash == hash && cell->place <= rill_length(list);
        if (may_match && rill_same(rill_item(list, cell->place - 1), sought)) return cell;
    }
}

static void make_room(Index *index, size_t length) {
    if (2 * length <= index->size) return;
    size_t size = 128;
    while (size < 2 * length) size *= 2;
    index->size = index->length = 0;
    if (size > index->capacity) {
        free(index->cells);
        index->cells = malloc(size * sizeof(Cell));
        index->capacity = index->cells ? size : 0;
        if (!index->cells) rill_out_of_memory();
        if (size >= LARGE_INDEX) rill_map_ahead(index->cells, size * sizeof(Cell));
    }
    memset(index->cells, 0, size * sizeof(Cell));
    index->size = size;
}

// A long index does not fit in the processor's caches, so the cells of a batch are fetched
// together.
static void enter_batch(Index *index, RillValue list) {
    enum { BATCH = 32 };
    uint32_t hashes[BATCH];
    size_t count = (size_t)rill_minimum(BATCH, (int64_t)(rill_length(list) - index->length));
    for (size_t i = 0; i < count; i++) {
        hashes[i] = (uint32_t)rill_hash_value(RILL_NOWHERE, rill_item(list, index->length + i));
        __builtin_prefetch(&index->cells[hashes[i] & (index->size - 1)]);
    }
    for (size_t i = 0; i < count; i++, index->length++) {
        Cell *cell = find_cell(index, list, rill_item(list, index->length), hashes[i]);
        if (!cell->place) *cell = (Cell){hashes[i], (uint32_t)index->length + 1};
    }
}

static void extend(Index *index, RillValue list) {
    rill_share(list); // From here on its elements must stay as they are.
    make_room(index, rill_length(list));
    while (index->length < rill_length(list)) enter_batch(index, list);
}

bool rill_has(RillValue list, RillValue sought) {
    size_t length = rill_length(list);
    if (length < RILL_LONG_TO_SCAN) return scan(list, sought) < length;
    // Under a timeout, comparing or hashing may let another body run, which could take the index.
    bool may_index = length < UINT32_MAX && !rill_has_deadline;
    Index *index = may_index ? index_of(list) : NULL;
    if (!index || (!index->size && index->scanned < SCANS_FOR_INDEX * length)) {
        size_t position = scan(list, sought);
        if (index) index->scanned += position;
        return position < length;
    }
    if (index->length < length) extend(index, list);
    return find_cell(index, list, sought, (uint32_t)rill_hash_value(RILL_NOWHERE, sought))->place;
}
