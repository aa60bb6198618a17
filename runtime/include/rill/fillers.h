// fillers.h: building a list whose length is known first. For emitted C.
//
// Its storage never moves, so the loop that fills it makes no call, and a C compiler can vectorise.
#ifndef RILL_FILLERS_H
#define RILL_FILLERS_H

#include <rill/alloc.h>
#include <rill/updates.h>

typedef struct {
    void *storage;
    size_t count, capacity;
    size_t size;      // Of an element: that of a value, a double or a byte.
    bool has_margins; // A long list has places to spare at each end, in case it is to be fenced.
} RillFiller;

// Elements take `size` bytes each. If `may_stop`, the loop may halt before it needs all the room,
// so there being too little is no halt yet.
RillFiller rill_large_filler(size_t count, size_t size, bool may_stop);

RILL_FAST RillFiller rill_filler(int64_t count, int64_t size, bool may_stop) {
    enum { SHORT = RILL_SMALL_OBJECT / 2 };
    if (count > SHORT / size) {
        RillFiller large = rill_large_filler((size_t)count, (size_t)size, may_stop);
        return (RillFiller){large.storage, 0, large.capacity, (size_t)size, true};
    }
    size_t bytes = (size_t)(count * size + 7) & ~(size_t)7;
    void *storage = size == sizeof(RillValue) ? rill_new(bytes) : rill_new_plain(bytes);
    return (RillFiller){storage, 0, (size_t)count, (size_t)size, false};
}

// After a loop that has gone no further than the filler's room.
RILL_FAST void rill_require_room(const RillFiller *filler, int64_t rounds) {
    if (RILL_UNLIKELY((size_t)rounds > filler->capacity)) rill_out_of_memory();
}

RILL_FAST void rill_fill(RillFiller *filler, RillValue item) {
    ((RillValue *)filler->storage)[filler->count++] = item;
}

RILL_FAST void rill_fill_number(RillFiller *filler, double number) {
    ((double *)filler->storage)[filler->count++] = number;
}

RILL_FAST void rill_fill_byte(RillFiller *filler, int64_t byte) {
    ((uint8_t *)filler->storage)[filler->count++] = (uint8_t)byte;
}

RILL_FAST RillValue rill_filled(const RillFiller *filler) {
    uint64_t kind = RILL_LIST | (filler->size == sizeof(RillValue) ? 0 : RILL_PACKED);
    return (RillValue){RILL_HEAD(kind, filler->count), {.object = filler->storage}};
}

// The same, for a list that is going to be updated. `has_containers` if an element may be one.
RillValue rill_fence_filled(RillFiller filler, bool has_containers);
RILL_FAST RillValue rill_filled_sole(const RillFiller *filler, bool has_containers) {
    return filler->has_margins ? rill_fence_filled(*filler, has_containers) : rill_filled(filler);
}

// A table of flags or small numbers takes a byte for each, where the compiler can see every use of
// it. Nothing else may be given one: `rill_widen_bytes` makes the list that it stands for.
RillValue rill_sole_bytes(RillValue bytes);
RillValue rill_widen_bytes(RillValue bytes, bool as_bools);

RILL_FAST RillValue rill_put_byte(RillValue bytes, int64_t position, int64_t byte) {
    if (RILL_UNLIKELY(!rill_is_sole(bytes))) bytes = rill_sole_bytes(bytes);
    ((uint8_t *)bytes.text)[position] = (uint8_t)byte;
    return bytes;
}

#endif
