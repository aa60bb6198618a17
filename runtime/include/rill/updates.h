// updates.h: changed copies of lists and dicts, made without copying where no one can tell.
//
// A list that an update has made lies in a buffer with room to spare, between two *fences*:
//
//     [ spare room | fence | element | element | element | fence | spare room ]
//
// A fence is a word with bits that no element starts or ends with, and says how many elements fit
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

#include <rill/alloc.h>
#include <rill/numbers.h>

// The top bits make it a NaN of a kind that no arithmetic gives.
typedef uint64_t __attribute__((may_alias)) RillFence;
#define RILL_FENCE (UINT64_C(0x7ff4) << 48)
#define RILL_SOLE (UINT64_C(1) << 48)
#define RILL_ROOM (RILL_SOLE - 1)

RILL_FAST RillFence *rill_front_fence(RillValue v) { return (RillFence *)v.object - 1; }

RILL_FAST bool rill_is_sole(RillValue v) {
    return v.head & RILL_FENCED && *rill_front_fence(v) >> 48 == (RILL_FENCE | RILL_SOLE) >> 48;
}

void rill_share_slowly(RillValue v);

// Takes any value.
RILL_FAST void rill_share(RillValue v) {
    if (RILL_UNLIKELY(rill_is_sole(v))) rill_share_slowly(v);
}

// Lists of any layout

// How a list stores its elements. An ordinary list is packed or boxed; rows.h has the others.
typedef struct {
    uint32_t size;  // Of an element.
    uint16_t flags; // RILL_PACKED, or none.
    bool has_pointers;
    bool is_boxed; // Its elements are values, which may be sole.
    bool is_fixed; // It never grows, so its elements may have any bits, and there is no end fence.
} RillLayout;

#define RILL_PACKED_LAYOUT ((RillLayout){.size = sizeof(double), .flags = RILL_PACKED})
#define RILL_BOXED_LAYOUT                                                                          \
    ((RillLayout){.size = sizeof(RillValue), .has_pointers = true, .is_boxed = true})

RILL_FAST RillLayout rill_ordinary_layout(bool is_packed) {
    return is_packed ? RILL_PACKED_LAYOUT : RILL_BOXED_LAYOUT;
}

RILL_FAST RillLayout rill_layout_of(RillValue list) {
    return rill_ordinary_layout(list.head & RILL_PACKED);
}

// The position may be just outside the list.
RILL_FAST void *rill_place_in(RillValue list, int64_t position, RillLayout layout) {
    return (char *)list.object + position * layout.size;
}

RILL_FAST RillFence *rill_end_fence(RillValue list, RillLayout layout) {
    return rill_place_in(list, (int64_t)rill_length(list), layout);
}

RILL_FAST RillValue rill_resized(RillValue list, int64_t skipped, int64_t length,
                                 RillLayout layout) {
    return (RillValue){RILL_HEAD((uint16_t)list.head, length),
                       {.object = rill_place_in(list, skipped, layout)}};
}

// Whether the list is sole, and has that layout.
RILL_FAST bool rill_owns(RillValue list, RillLayout layout) {
    return RILL_LIKELY((list.head & (RILL_FENCED | RILL_PACKED)) == (RILL_FENCED | layout.flags) &&
                       rill_is_sole(list));
}

// These give the list with more places at one end, which are yet to be written. It must have that
// layout or be empty. The result has the flag RILL_UNIFORM, so the elements must share a type.
RillValue rill_lengthen(RillValue list, bool at_front, size_t count, RillLayout layout);

RILL_FAST bool rill_is_fence_with_room(RillFence word) {
    return (word - 1) >> 48 == RILL_FENCE >> 48;
}

RILL_FAST bool rill_has_room_at_end(RillValue list, RillLayout layout) {
    return RILL_LIKELY((list.head & (RILL_FENCED | RILL_PACKED)) == (RILL_FENCED | layout.flags)) &&
           (RILL_LIKELY(!rill_has_workers) || rill_is_sole(list)) &&
           RILL_LIKELY(rill_is_fence_with_room(*rill_end_fence(list, layout)));
}

RILL_FAST bool rill_has_room_in_front(RillValue list, RillLayout layout) {
    return rill_owns(list, layout) && RILL_LIKELY(*rill_front_fence(list) & RILL_ROOM);
}

RILL_FAST RillValue rill_take_room_at_end(RillValue list, RillLayout layout) {
    RillFence fence = *rill_end_fence(list, layout);
    list.head = (list.head | RILL_UNIFORM) + RILL_HEAD(0, 1);
    *rill_end_fence(list, layout) = fence - 1;
    return list;
}

RILL_FAST RillValue rill_take_room_in_front(RillValue list, RillLayout layout) {
    RillFence fence = *rill_front_fence(list);
    list.head |= RILL_UNIFORM;
    list = rill_resized(list, -1, (int64_t)rill_length(list) + 1, layout);
    *rill_front_fence(list) = fence - 1;
    return list;
}

// A sole list with the same elements, which must be some.
RillValue rill_sole_copy(RillValue list, RillLayout layout);
// Consumes both.
RillValue rill_concatenate_alike(RillValue first, RillValue second, RillLayout layout);

// What `window(size, step)` gives: one window, and the list of them all. These and the next share
// the list's storage, and consume nothing.
RILL_FAST RillValue rill_whole_window_at(RillValue list, int64_t from, int64_t size,
                                         RillLayout layout) {
    if (layout.is_fixed) list.head &= ~(uint64_t)RILL_FENCED;
    return rill_resized(list, from, size, layout);
}
RILL_FAST RillValue rill_window_at(RillValue list, int64_t from, int64_t size, RillLayout layout) {
    return rill_whole_window_at(list, from, rill_minimum(size, (int64_t)rill_length(list) - from),
                                layout);
}
RillValue rill_windows_of(RillValue list, int64_t size, int64_t step, RillLayout layout);

// The elements between two positions.
RILL_FAST RillValue rill_list_between(RillValue list, int64_t from, int64_t to, RillLayout layout) {
    return from < to ? rill_whole_window_at(list, from, to - from, layout)
                     : (RillValue){RILL_LIST, {0}};
}

// The same, but a sole list stays so, and has the room of the elements that it loses.
RILL_FAST RillValue rill_cut(RillValue list, int64_t from, int64_t to, RillLayout layout) {
    if (from > to || !rill_is_sole(list)) return rill_list_between(list, from, to, layout);
    RillValue rest = rill_resized(list, from, to - from, layout);
    RillFence end = *rill_end_fence(list, layout);
    if (from > 0) *rill_front_fence(rest) = *rill_front_fence(list) + (uint64_t)from;
    *rill_end_fence(rest, layout) = end + (rill_length(list) - (uint64_t)to);
    if (from == to) rest.head &= ~(uint64_t)RILL_UNIFORM;
    return rest;
}

// Ordinary lists

// That of a list which can take the item as it stands.
RILL_FAST RillLayout rill_layout_for(RillValue item) {
    return rill_ordinary_layout(item.head == RILL_NUMBER);
}

// The list has the layout for the item.
RILL_FAST void rill_store_item(RillValue list, int64_t position, RillValue item) {
    if (item.head == RILL_NUMBER) {
        ((double *)list.numbers)[position] = item.number;
        return;
    }
    rill_share(item);
    RillValue *place = (RillValue *)list.items + position;
    place->head = item.head;
    place->bits = item.bits;
}

RillValue rill_append_slowly(RillValue list, RillValue item);
RillValue rill_prepend_slowly(RillValue list, RillValue item);
RillValue rill_concatenate(RillValue first, RillValue second); // Consumes both.

RILL_FAST RillValue rill_append(RillValue list, RillValue item) {
    if (!rill_has_room_at_end(list, rill_layout_for(item))) return rill_append_slowly(list, item);
    RillValue longer = rill_take_room_at_end(list, rill_layout_for(item));
    rill_store_item(list, (int64_t)rill_length(list), item);
    return longer;
}

RILL_FAST RillValue rill_prepend(RillValue list, RillValue item) {
    if (!rill_has_room_in_front(list, rill_layout_for(item)))
        return rill_prepend_slowly(list, item);
    list = rill_take_room_in_front(list, rill_layout_for(item));
    rill_store_item(list, 0, item);
    return list;
}

RillValue rill_put_item_slowly(RillValue list, int64_t position, RillValue item);
RillValue rill_put_cell_slowly(RillValue grid, int64_t row, int64_t column, RillValue item);

RILL_FAST bool rill_can_replace(RillValue list, int64_t position, RillValue item) {
    return rill_owns(list, rill_layout_for(item)) &&
           RILL_LIKELY(item.head == RILL_NUMBER ||
                       rill_kind(list.items[position]) == rill_kind(item));
}

// The copy with the length of the original, which it has anyway. The C compiler can then see that
// an index which was in bounds still is.
RILL_FAST RillValue rill_as_long_as(RillValue original, RillValue copy) {
    return (RillValue){RILL_HEAD((uint16_t)copy.head, rill_length(original)), {copy.bits}};
}

// The list with another element at a position that it has.
RILL_FAST RillValue rill_put_item(RillValue list, int64_t position, RillValue item) {
    if (!rill_can_replace(list, position, item))
        return rill_as_long_as(list, rill_put_item_slowly(list, position, item));
    rill_store_item(list, position, item);
    return list;
}

// The same for an element of one of its elements.
RILL_FAST RillValue rill_put_cell(RillValue grid, int64_t row, int64_t column, RillValue item) {
    RillValue cells = rill_load(&grid.items[row]);
    if (RILL_UNLIKELY(!rill_is_sole(grid)) || !rill_can_replace(cells, column, item))
        return rill_as_long_as(grid, rill_put_cell_slowly(grid, row, column, item));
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
