// updates.h: changed copies of lists and dicts, made without copying where no one can tell.
//
// A list that an update has made lies in a buffer with room to spare, between two *fences*:
//
//     [ spare room | fence | element | element | element | fence | spare room ]
//
// A fence takes the place of an element, has bits that no element has, and says how much room lies
// beyond it. The list and its slices have the flag RILL_FENCED, which says that it is safe to look
// at the places just outside them. Whoever finds a fence there may claim it for one more element,
// and move it out by one. So appending and prepending share the buffer, and no list ever changes.
//
// The fence in front can also be marked *sole*: then one value refers to the buffer, and an update
// may do anything to it. A dict has the same word in front of it. Every function here that gives a
// list or a dict *consumes* the one that it is given. Call `rill_share` first unless that was its
// last use; the compiler's refine/ownership.c does so. What goes into a list or a dict is shared.
#ifndef RILL_UPDATES_H
#define RILL_UPDATES_H

#include <rill/numbers.h>

// The top bits make it a NaN of a kind that no arithmetic gives. Among boxed elements, it is the
// second word of its place.
typedef uint64_t __attribute__((may_alias)) RillFence;
#define RILL_FENCE (UINT64_C(0x7ff4) << 48)
#define RILL_SOLE (UINT64_C(1) << 48)
#define RILL_ROOM (RILL_SOLE - 1)

// The word that would be a fence at that position, which may be -1 or the length.
RILL_FAST RillFence *rill_fence_at(RillValue list, int64_t position) {
    return (RillFence *)list.object + (list.head & RILL_PACKED ? position : 2 * position + 1);
}

RILL_FAST RillFence *rill_front_fence(RillValue v) { return (RillFence *)v.object - 1; }

RILL_FAST bool rill_is_sole(RillValue v) {
    return v.head & RILL_FENCED && *rill_front_fence(v) >> 48 == (RILL_FENCE | RILL_SOLE) >> 48;
}

void rill_share_slowly(RillValue v);

// Takes any value.
RILL_FAST void rill_share(RillValue v) {
    if (RILL_UNLIKELY(rill_is_sole(v))) rill_share_slowly(v);
}

// Lists

RILL_FAST RillValue rill_resized(RillValue list, int64_t skipped, int64_t length) {
    list.object = (const char *)list.object + skipped * (list.head & RILL_PACKED ? 8 : 16);
    list.head = RILL_HEAD((uint16_t)list.head, length);
    return list;
}

// Whether the list is sole, and packed just if the item can be.
RILL_FAST bool rill_suits(RillValue list, RillValue item) {
    uint64_t wanted = RILL_FENCED | (item.head == RILL_NUMBER ? RILL_PACKED : 0);
    return RILL_LIKELY((list.head & (RILL_FENCED | RILL_PACKED)) == wanted && rill_is_sole(list));
}

RILL_FAST void rill_store_item(RillValue list, int64_t position, RillValue item) {
    if (list.head & RILL_PACKED) {
        ((double *)list.numbers)[position] = item.number;
        return;
    }
    rill_share(item);
    RillValue *place = (RillValue *)list.items + position;
    place->head = item.head;
    place->bits = item.bits;
}

// The lists that these give have the flag RILL_UNIFORM, so the elements must share a type.
RillValue rill_append_slowly(RillValue list, RillValue item);
RillValue rill_prepend_slowly(RillValue list, RillValue item);
RillValue rill_concatenate(RillValue first, RillValue second); // Consumes both.

RILL_FAST RillValue rill_append(RillValue list, RillValue item) {
    int64_t length = (int64_t)rill_length(list);
    if (!rill_suits(list, item) || RILL_UNLIKELY(*rill_fence_at(list, length) == RILL_FENCE))
        return rill_append_slowly(list, item);
    *rill_fence_at(list, length + 1) = *rill_fence_at(list, length) - 1;
    rill_store_item(list, length, item);
    list.head = (list.head | RILL_UNIFORM) + RILL_HEAD(0, 1);
    return list;
}

RILL_FAST RillValue rill_prepend(RillValue list, RillValue item) {
    if (!rill_suits(list, item) || RILL_UNLIKELY(!(*rill_front_fence(list) & RILL_ROOM)))
        return rill_prepend_slowly(list, item);
    *rill_fence_at(list, -2) = *rill_front_fence(list) - 1;
    rill_store_item(list, -1, item);
    list.head |= RILL_UNIFORM;
    return rill_resized(list, -1, (int64_t)rill_length(list) + 1);
}

// The elements between two positions, sharing the list's storage. This one consumes nothing.
RILL_FAST RillValue rill_list_between(RillValue list, int64_t from, int64_t to) {
    return from < to ? rill_resized(list, from, to - from) : (RillValue){RILL_LIST, {0}};
}

// What `window(size, step)` gives: one window, and the list of them all.
RILL_FAST RillValue rill_window_at(RillValue list, int64_t from, int64_t size) {
    return rill_resized(list, from, rill_minimum(size, (int64_t)rill_length(list) - from));
}
RillValue rill_windows_of(RillValue list, int64_t size, int64_t step);

// The same as `rill_list_between`, but a sole list stays so, and has the room of the elements that
// it loses.
RILL_FAST RillValue rill_cut(RillValue list, int64_t from, int64_t to) {
    if (from > to || !rill_is_sole(list)) return rill_list_between(list, from, to);
    int64_t length = (int64_t)rill_length(list);
    if (from > 0) *rill_fence_at(list, from - 1) = *rill_front_fence(list) + (uint64_t)from;
    *rill_fence_at(list, to) = *rill_fence_at(list, length) + (uint64_t)(length - to);
    if (from == to) list.head &= ~(uint64_t)RILL_UNIFORM;
    return rill_resized(list, from, to - from);
}

RillValue rill_put_item_slowly(RillValue list, int64_t position, RillValue item);
RillValue rill_put_cell_slowly(RillValue grid, int64_t row, int64_t column, RillValue item);

RILL_FAST bool rill_can_replace(RillValue list, int64_t position, RillValue item) {
    return rill_suits(list, item) &&
           RILL_LIKELY(list.head & RILL_PACKED ||
                       rill_kind(list.items[position]) == rill_kind(item));
}

// The list with another element at a position that it has.
RILL_FAST RillValue rill_put_item(RillValue list, int64_t position, RillValue item) {
    if (!rill_can_replace(list, position, item)) {
        RillValue copy = rill_put_item_slowly(list, position, item);
        // The C compiler can then see that an index which was in bounds still is.
        return (RillValue){RILL_HEAD((uint16_t)copy.head, rill_length(list)), {copy.bits}};
    }
    rill_store_item(list, position, item);
    return list;
}

// The same for an element of one of its elements.
RILL_FAST RillValue rill_put_cell(RillValue grid, int64_t row, int64_t column, RillValue item) {
    RillValue cells = rill_load(&grid.items[row]);
    if (RILL_UNLIKELY(!rill_is_sole(grid)) || !rill_can_replace(cells, column, item))
        return rill_put_cell_slowly(grid, row, column, item);
    rill_store_item(cells, column, item);
    return grid;
}

// Dicts. A new key goes last.

RillValue rill_merge(RillValue dict, RillValue changes);

// Removing a key leaves a hole in a sole dict, since closing it would move all the later keys. The
// functions here and `rill_find_member` allow for that; before anything else, the dict is *tidied*.
void rill_tidy_dict(RillValue dict);
RILL_FAST void rill_tidy(RillValue v) {
    if (rill_kind(v) == RILL_DICT && rill_is_sole(v)) rill_tidy_dict(v);
}
int64_t rill_live_key_count(RillValue dict);

// Paths. Their steps are keys and indexes, or one list or tuple of those.

// Unset if there is no such member.
RillValue rill_follow_path(RillAt at, RillValue v, RillArgs steps);
// These halt unless `col::set`, or `col::remove`, can take the path.
void rill_require_path(RillAt at, RillValue v, RillArgs steps);
void rill_require_removable(RillAt at, RillValue v, RillArgs steps);
// These take a path that has passed the check. The second may leave a hole, in `v` itself only.
RillValue rill_put_path(RillValue v, RillValue member, RillArgs steps);
RillValue rill_remove_path(RillValue v, RillArgs steps);

#endif
