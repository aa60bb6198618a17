// list_buffer.c: the fenced buffers of rill/updates.h, for lists of any layout.
#include "core/list.h"
#include "core/update.h"

#include <string.h>

// What a new buffer gets if nothing shows that the list is growing, as a path in a search is not.
enum { LEAST_ROOM = 2, FIRST_ROOM = 6 };
// For a short queue, which leaves room behind it as it moves along.
enum { SLIDING_ROOM = 20 };

typedef struct {
    size_t before, after;
} Room;

static bool is_fence(uint64_t word) { return (word & ~(RILL_SOLE | RILL_ROOM)) == RILL_FENCE; }

// False if another thread has changed the word first.
static inline bool replace_fence(uint64_t *place, uint64_t seen, uint64_t word) {
    if (rill_has_workers)
        return __atomic_compare_exchange_n(place, &seen, word, false, __ATOMIC_RELAXED,
                                           __ATOMIC_RELAXED);
    *place = word;
    return true;
}

void rill_share_slowly(RillValue v) {
    uint64_t *fence = (uint64_t *)rill_front_fence(v),
             seen = __atomic_load_n(fence, __ATOMIC_RELAXED);
    if (is_fence(seen)) replace_fence(fence, seen, seen & ~RILL_SOLE);
}

// Elements that go from a shared list into a sole one are then in both.
RILL_FAST void copy_elements(RillValue to, int64_t position, RillValue from, RillLayout layout) {
    size_t count = rill_length(from);
    if (count == 0) return;
    if (layout.is_boxed && !rill_is_sole(from)) rill_share_all(from.items, count);
    rill_copy_bytes(rill_place_in(to, position, layout), from.text, count * layout.size);
}

// A sole list of that length in a new buffer, with its elements yet to be written.
RILL_FAST RillValue new_list(size_t length, Room room, RillLayout layout, uint64_t flags) {
    size_t size = rill_array_size(room.before + length + room.after, layout.size);
    size = rill_whole_words(size) + (layout.is_fixed ? 1 : 2) * sizeof(RillFence);
    char *buffer = layout.has_pointers ? rill_new(size) : rill_new_plain(size);
    RillValue list = {RILL_HEAD(RILL_LIST | RILL_FENCED | layout.flags | flags, length),
                      {.object = buffer + sizeof(RillFence) + room.before * layout.size}};
    *rill_front_fence(list) = RILL_FENCE | RILL_SOLE | room.before;
    if (!layout.is_fixed) *rill_end_fence(list, layout) = RILL_FENCE | room.after;
    return list;
}

RillValue rill_sole_copy(RillValue list, RillLayout layout) {
    RillValue copy = new_list(rill_length(list), (Room){0}, layout, list.head & RILL_UNIFORM);
    copy_elements(copy, 0, list, layout);
    return copy;
}

RillValue rill_sole_list(RillValue list, bool is_packed) {
    if (is_packed || !(list.head & RILL_PACKED))
        return rill_is_sole(list) ? list : rill_sole_copy(list, rill_layout_of(list));
    RillValue boxed = new_list(rill_length(list), (Room){0}, rill_ordinary_layout(false),
                               list.head & RILL_UNIFORM);
    rill_unpack((RillValue *)boxed.items, list);
    return boxed;
}

// Lengthening

RILL_FAST uint64_t *place_outside(RillValue list, bool at_front, RillLayout layout) {
    return (uint64_t *)(at_front ? rill_front_fence(list) : rill_end_fence(list, layout));
}

// The word just outside the list at that end; 0 if that is not to be read.
RILL_FAST uint64_t word_outside(RillValue list, bool at_front, RillLayout layout) {
    if (!(list.head & RILL_FENCED)) return 0;
    return __atomic_load_n(place_outside(list, at_front, layout), __ATOMIC_RELAXED);
}

// A list that has run out of room gets as much again. What it had left at the other end it keeps.
RILL_FAST Room room_for(RillValue list, bool at_front, size_t length, RillLayout layout) {
    uint64_t other = word_outside(list, !at_front, layout);
    size_t kept = is_fence(other) ? other & RILL_ROOM : 0;
    size_t grown = is_fence(word_outside(list, at_front, layout)) ? length : LEAST_ROOM;
    if (rill_length(list) == 0) grown = FIRST_ROOM;
    if (rill_is_sole(list) && other & RILL_ROOM && grown < SLIDING_ROOM) grown = SLIDING_ROOM;
    if (kept > length) kept = length;
    return at_front ? (Room){grown, kept} : (Room){kept, grown};
}

// A queue leaves room in front as it moves along. Once that outweighs its elements, they move back.
RILL_FAST RillValue slide_back(RillValue list, size_t wanted, RillLayout layout) {
    size_t length = rill_length(list);
    if (!rill_is_sole(list) || (*rill_end_fence(list, layout) & RILL_ROOM) >= wanted) return list;
    size_t before = *rill_front_fence(list) & RILL_ROOM, shift = before - before / 4;
    if (shift < length + wanted) return list;
    RillFence after = *rill_end_fence(list, layout);
    RillValue moved = rill_resized(list, -(int64_t)shift, (int64_t)length, layout);
    memcpy((void *)moved.object, list.object, length * layout.size);
    *rill_front_fence(moved) = RILL_FENCE | RILL_SOLE | (before - shift);
    *rill_end_fence(moved, layout) = after + shift;
    return moved;
}

RILL_FAST RillValue lengthen(RillValue list, bool at_front, size_t count, RillLayout layout) {
    if ((list.head & RILL_PACKED) != layout.flags) list = rill_empty_list();
    if (!at_front) list = slide_back(list, count, layout);
    size_t length = rill_length(list) + count;
    uint64_t fence = word_outside(list, at_front, layout);
    if (is_fence(fence) && (fence & RILL_ROOM) >= count &&
        (rill_is_sole(list) || replace_fence(place_outside(list, at_front, layout), fence, 0))) {
        list = rill_resized(list, at_front ? -(int64_t)count : 0, (int64_t)length, layout);
        *place_outside(list, at_front, layout) = fence - count;
        list.head |= RILL_UNIFORM;
        return list;
    }
    RillValue longer =
        new_list(length, room_for(list, at_front, length, layout), layout, RILL_UNIFORM);
    copy_elements(longer, at_front ? (int64_t)count : 0, list, layout);
    return longer;
}

RillValue rill_lengthen(RillValue list, bool at_front, size_t count, RillLayout layout) {
    RILL_ASSERT(!layout.is_fixed &&
                ((list.head & RILL_PACKED) == layout.flags || !rill_length(list)));
    return at_front ? lengthen(list, true, count, layout) : lengthen(list, false, count, layout);
}

RillValue rill_concatenate_alike(RillValue first, RillValue second, RillLayout layout) {
    bool at_front = rill_length(first) < rill_length(second);
    RillValue longer = at_front ? second : first, shorter = at_front ? first : second;
    if (rill_length(shorter) == 0) {
        if (rill_length(longer) > 0) longer.head |= RILL_UNIFORM;
        return longer;
    }
    RillValue both = rill_lengthen(longer, at_front, rill_length(shorter), layout);
    copy_elements(both, at_front ? 0 : (int64_t)rill_length(longer), shorter, layout);
    return both;
}

RillValue rill_windows_of(RillValue list, int64_t size, int64_t step, RillLayout layout) {
    int64_t length = (int64_t)rill_length(list);
    RillListBuilder windows = rill_boxed_builder((length + step - 1) / step);
    for (int64_t from = 0; from < length; from += step)
        rill_list_add(&windows, rill_window_at(list, from, size, layout));
    return rill_list_built(&windows);
}
