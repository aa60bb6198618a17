// filler.c: the long lists of rill/fillers.h.
#include "core/list.h"
#include "core/update.h"

#include <string.h>

// A range may claim far more elements than come before a halt. One that claims more than this, and
// cannot have the room, starts with so many.
enum { MOST_ASSUMED = 1 << 16 };

// At each end there is a fence and this much room, as for `list[$first, ...$rest]`.
enum { ROOM = 1 };

static size_t margin_of(RillLayout layout) {
    return rill_whole_words((size_t)ROOM * layout.size) + sizeof(RillFence);
}

static char *try_block(size_t bytes, bool has_pointers) {
    if (!has_pointers && bytes <= RILL_LONGEST_PLAIN)
        return rill_new_plain(rill_whole_words(bytes));
    return rill_try_alloc(bytes, has_pointers);
}

RillFiller rill_large_filler(size_t count, bool may_stop, RillLayout layout) {
    size_t margin = margin_of(layout);
    char *block =
        count >> 44 ? NULL : try_block(count * layout.size + 2 * margin, layout.has_pointers);
    if (block) return (RillFiller){block + margin, 0, count, true};
    if (!may_stop || count <= MOST_ASSUMED) rill_out_of_memory();
    return rill_large_filler(MOST_ASSUMED, false, layout);
}

RillFiller rill_enlarged_filler(RillFiller full, RillLayout layout) {
    enum { FIRST_CAPACITY = 8 };
    size_t capacity = full.count < FIRST_CAPACITY ? FIRST_CAPACITY : 2 * full.count;
    RillFiller larger = rill_filler((int64_t)capacity, false, layout);
    larger.count = full.count;
    if (full.count > 0) memcpy(larger.storage, full.storage, full.count * layout.size);
    if (full.has_margins)
        rill_discard((char *)full.storage - margin_of(layout), full.count * layout.size);
    return larger;
}

RillValue rill_fence_filled(RillValue list, bool has_containers, RillLayout layout) {
    if (rill_length(list) == 0) return list;
    if (has_containers && layout.is_boxed) rill_share_all(list.items, rill_length(list));
    list.head |= RILL_FENCED;
    *rill_front_fence(list) = RILL_FENCE | RILL_SOLE | ROOM;
    if (!layout.is_fixed) *rill_end_fence(list, layout) = RILL_FENCE | ROOM;
    return list;
}
