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
    bool has_margins; // A long list has places to spare at each end, in case it is to be fenced.
} RillFiller;

// If `may_stop`, the loop may halt before it needs all the room, so there being too little is no
// halt yet.
RillFiller rill_large_filler(size_t count, bool may_stop, RillLayout layout);

RILL_FAST RillFiller rill_filler(int64_t count, bool may_stop, RillLayout layout) {
    enum { SHORT = RILL_SMALL_OBJECT / 2 };
    if (count > SHORT / layout.size) {
        RillFiller large = rill_large_filler((size_t)count, may_stop, layout);
        return (RillFiller){large.storage, 0, large.capacity, true};
    }
    size_t bytes = rill_whole_words((size_t)count * layout.size);
    void *storage = layout.has_pointers ? rill_new(bytes) : rill_new_plain(bytes);
    return (RillFiller){storage, 0, (size_t)count, false};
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

RILL_FAST RillValue rill_filled(const RillFiller *filler, RillLayout layout) {
    return (RillValue){RILL_HEAD(RILL_LIST | layout.flags, filler->count),
                       {.object = filler->storage}};
}

// A list whose elements the caller goes on to write, in any order.
RILL_FAST RillValue rill_blank_list(size_t length, RillLayout layout) {
    RillFiller filler = rill_filler((int64_t)length, false, layout);
    filler.count = length;
    return rill_filled(&filler, layout);
}

RILL_FAST RillValue rill_reversed(RillValue list, RillLayout layout) {
    int64_t length = (int64_t)rill_length(list);
    RillValue reversed = rill_blank_list((size_t)length, layout);
    for (int64_t i = 0; i < length; i++)
        __builtin_memcpy(rill_place_in(reversed, i, layout),
                         rill_place_in(list, length - 1 - i, layout), layout.size);
    return reversed;
}

// `rill_filled`, for a list that is going to be updated. `has_containers` if an element may be one.
RillValue rill_fence_filled(RillValue list, bool has_containers, RillLayout layout);
RILL_FAST RillValue rill_filled_sole(const RillFiller *filler, bool has_containers,
                                     RillLayout layout) {
    RillValue list = rill_filled(filler, layout);
    return filler->has_margins ? rill_fence_filled(list, has_containers, layout) : list;
}

#endif
