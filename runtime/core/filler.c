// filler.c: the long lists of rill/fillers.h, and its lists of bytes.
#include "core/list.h"
#include "core/update.h"

#include <string.h>

// A range may claim far more elements than come before a halt. One that claims more than this, and
// cannot have the room, starts with so many.
enum { MOST_ASSUMED = 1 << 16 };

// At each end there is a fence and this much room, as for `list[$first, ...$rest]`.
enum { ROOM = 1 };

static size_t margin_of(size_t size) {
    return (ROOM + 1) * (size == sizeof(RillValue) ? size : sizeof(RillFence));
}

static char *try_block(size_t bytes, bool has_pointers) {
    if (!has_pointers && bytes <= RILL_LONGEST_PLAIN)
        return rill_new_plain((bytes + 7) & ~(size_t)7);
    return rill_try_alloc(bytes, has_pointers);
}

RillFiller rill_large_filler(size_t count, size_t size, bool may_stop) {
    size_t margin = margin_of(size);
    char *block =
        count >> 44 ? NULL : try_block(count * size + 2 * margin, size == sizeof(RillValue));
    if (block) return (RillFiller){block + margin, 0, count, size, true};
    if (!may_stop || count <= MOST_ASSUMED) rill_out_of_memory();
    return rill_large_filler(MOST_ASSUMED, size, false);
}

RillValue rill_fence_filled(RillFiller filler, bool has_containers) {
    RillValue list = rill_filled(&filler);
    if (filler.count == 0) return list;
    if (has_containers) rill_share_all(list.items, filler.count);
    list.head |= RILL_FENCED;
    *rill_front_fence(list) = RILL_FENCE | RILL_SOLE | ROOM;
    if (filler.size > 1) *rill_fence_at(list, (int64_t)filler.count) = RILL_FENCE | ROOM;
    return list;
}

// Bytes never grow, so they need only the fence in front.
RillValue rill_sole_bytes(RillValue bytes) {
    size_t count = rill_length(bytes);
    RillFence *fence = rill_new_plain((sizeof *fence + count + 7) & ~(size_t)7);
    *fence = RILL_FENCE | RILL_SOLE;
    rill_copy_bytes((char *)(fence + 1), bytes.text, count);
    return (RillValue){bytes.head | RILL_FENCED, {.object = fence + 1}};
}

RillValue rill_widen_bytes(RillValue bytes, bool as_bools) {
    size_t count = rill_length(bytes);
    RillFiller list =
        rill_filler((int64_t)count, as_bools ? sizeof(RillValue) : sizeof(double), false);
    for (size_t i = 0; i < count; i++) {
        uint8_t byte = (uint8_t)bytes.text[i];
        if (as_bools) {
            rill_fill(&list, rill_bool(byte));
        } else {
            rill_fill_number(&list, byte);
        }
    }
    return rill_filled(&list);
}
