// list_update.c: the updates of lists that do not fit the inline ways of rill/updates.h.
#include "core/list.h"
#include "core/update.h"

#include <string.h>

// What a new buffer gets if nothing shows that the list is growing, as a path in a search is not.
enum { LEAST_ROOM = 2, FIRST_ROOM = 5 };
// For a short queue, which leaves room behind it as it moves along.
enum { SLIDING_ROOM = 20 };

typedef struct {
    size_t before, after;
} Room;

static bool is_fence(uint64_t word) { return (word & ~(RILL_SOLE | RILL_ROOM)) == RILL_FENCE; }

static bool is_packable(RillValue list) { return list.head & RILL_PACKED || !rill_length(list); }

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
RILL_FAST void copy_elements(RillValue to, int64_t position, RillValue from) {
    size_t count = rill_length(from);
    if (count == 0) return;
    if (to.head & RILL_PACKED) {
        rill_copy_bytes((char *)(to.numbers + position), from.text, count * sizeof(double));
        return;
    }
    RillValue *places = (RillValue *)to.items + position;
    if (from.head & RILL_PACKED) {
        rill_unpack(places, from);
    } else if (rill_is_sole(from)) {
        memcpy(places, from.items, count * sizeof *places);
    } else {
        for (size_t i = 0; i < count; i++) rill_share(places[i] = rill_load(&from.items[i]));
    }
}

// A sole list of that length in a new buffer, with its elements yet to be written.
RILL_FAST RillValue new_list(size_t length, Room room, bool is_packed, uint64_t flags) {
    size_t places = room.before + length + room.after + 2;
    RillValue buffer = is_packed ? rill_packed_view(rill_new_numbers(places), places)
                                 : rill_list_view(rill_new_items(places), places);
    buffer.head |= RILL_FENCED | flags;
    RillValue list = rill_resized(buffer, (int64_t)room.before + 1, (int64_t)length);
    *rill_front_fence(list) = RILL_FENCE | RILL_SOLE | room.before;
    *rill_fence_at(list, (int64_t)length) = RILL_FENCE | room.after;
    return list;
}

RillValue rill_sole_list(RillValue list, bool is_packed) {
    if (rill_is_sole(list) && (is_packed || !(list.head & RILL_PACKED))) return list;
    is_packed &= (list.head & RILL_PACKED) != 0;
    RillValue copy = new_list(rill_length(list), (Room){0}, is_packed, list.head & RILL_UNIFORM);
    copy_elements(copy, 0, list);
    return copy;
}

// Extending

// The word just outside the list, at the end that it is to grow at; 0 if that is not to be read.
RILL_FAST uint64_t word_outside(RillValue list, bool at_front) {
    if (!(list.head & RILL_FENCED)) return 0;
    RillFence *place = rill_fence_at(list, at_front ? -1 : (int64_t)rill_length(list));
    return __atomic_load_n((uint64_t *)place, __ATOMIC_RELAXED);
}

// Takes `count` places at one end of the list, and moves the fence beyond them.
RILL_FAST bool claim(RillValue list, bool at_front, size_t count) {
    uint64_t fence = word_outside(list, at_front);
    if (!is_fence(fence) || (fence & RILL_ROOM) < count) return false;
    int64_t position = at_front ? -1 : (int64_t)rill_length(list);
    uint64_t *place = (uint64_t *)rill_fence_at(list, position);
    if (!rill_is_sole(list) && !replace_fence(place, fence, 0)) return false;
    *rill_fence_at(list, position + (at_front ? -1 : 1) * (int64_t)count) = fence - count;
    return true;
}

// A list that has run out of room gets as much again. What it had left at the other end it keeps.
RILL_FAST Room room_for(RillValue list, bool at_front, size_t length) {
    uint64_t other = word_outside(list, !at_front);
    size_t kept = is_fence(other) ? other & RILL_ROOM : 0;
    size_t grown = is_fence(word_outside(list, at_front)) ? length : LEAST_ROOM;
    if (rill_length(list) == 0) grown = FIRST_ROOM;
    if (rill_is_sole(list) && other & RILL_ROOM && grown < SLIDING_ROOM) grown = SLIDING_ROOM;
    if (kept > length) kept = length;
    return at_front ? (Room){grown, kept} : (Room){kept, grown};
}

// A queue leaves room in front as it moves along. Once that outweighs its elements, they move back.
RILL_FAST RillValue slide_back(RillValue list, size_t wanted) {
    size_t length = rill_length(list);
    if (!rill_is_sole(list) || (*rill_fence_at(list, (int64_t)length) & RILL_ROOM) >= wanted)
        return list;
    size_t before = *rill_front_fence(list) & RILL_ROOM, shift = before - before / 4;
    if (shift < length + wanted) return list;
    RillFence after = *rill_fence_at(list, (int64_t)length);
    RillValue moved = rill_resized(list, -(int64_t)shift, (int64_t)length);
    memcpy((void *)moved.object, list.object,
           length * (list.head & RILL_PACKED ? sizeof(double) : sizeof(RillValue)));
    *rill_front_fence(moved) = RILL_FENCE | RILL_SOLE | (before - shift);
    *rill_fence_at(moved, (int64_t)length) = after + shift;
    return moved;
}

// `added` need not last: it may be one element on the stack.
RILL_FAST RillValue extend(RillValue list, bool at_front, RillValue added, bool is_packed) {
    size_t old_length = rill_length(list), count = rill_length(added), length = old_length + count;
    is_packed &= is_packable(list);
    if (!at_front) list = slide_back(list, count);
    if ((is_packed || !(list.head & RILL_PACKED)) && claim(list, at_front, count)) {
        list = rill_resized(list, at_front ? -(int64_t)count : 0, (int64_t)length);
        list.head |= RILL_UNIFORM;
    } else {
        RillValue old = list;
        list = new_list(length, room_for(old, at_front, length), is_packed, RILL_UNIFORM);
        copy_elements(list, at_front ? (int64_t)count : 0, old);
    }
    copy_elements(list, at_front ? 0 : (int64_t)old_length, added);
    return list;
}

RILL_FAST RillValue extend_by_one(RillValue list, bool at_front, RillValue item) {
    bool is_number = item.head == RILL_NUMBER;
    RillValue added = is_number ? rill_packed_view(&item.number, 1) : rill_list_view(&item, 1);
    return extend(list, at_front, added, is_number);
}

RillValue rill_append_slowly(RillValue list, RillValue item) {
    return extend_by_one(list, false, item);
}

RillValue rill_prepend_slowly(RillValue list, RillValue item) {
    return extend_by_one(list, true, item);
}

RillValue rill_concatenate(RillValue first, RillValue second) {
    bool at_front = rill_length(first) < rill_length(second);
    RillValue longer = at_front ? second : first, shorter = at_front ? first : second;
    if (rill_length(shorter) > 0) return extend(longer, at_front, shorter, is_packable(shorter));
    if (rill_length(longer) > 0) longer.head |= RILL_UNIFORM;
    return longer;
}

// Replacing and removing

RillValue rill_store_in_list(RillValue list, int64_t position, RillValue item) {
    bool keeps_kind = rill_kind(rill_item(list, (size_t)position)) == rill_kind(item);
    list = rill_sole_list(list, item.head == RILL_NUMBER);
    if (!keeps_kind) list.head &= ~(uint64_t)RILL_UNIFORM;
    if (list.head & RILL_PACKED) {
        ((double *)list.numbers)[position] = item.number;
    } else {
        ((RillValue *)list.items)[position] = item;
    }
    return list;
}

RillValue rill_put_item_slowly(RillValue list, int64_t position, RillValue item) {
    rill_share(item);
    return rill_store_in_list(list, position, item);
}

RillValue rill_put_cell_slowly(RillValue grid, int64_t row, int64_t column, RillValue item) {
    grid = rill_sole_list(grid, false);
    return rill_store_in_list(grid, row, rill_put_item_slowly(grid.items[row], column, item));
}

// Moves whichever side is shorter.
RillValue rill_remove_item(RillValue list, int64_t position) {
    int64_t length = (int64_t)rill_length(list), after = length - position - 1;
    if (position > 0 && after > 0) list = rill_sole_list(list, true);
    size_t size = list.head & RILL_PACKED ? sizeof(double) : sizeof(RillValue);
    char *start = (char *)list.object, *removed = start + (size_t)position * size;
    if (position < after) {
        memmove(start + size, start, (size_t)position * size);
        return rill_cut(list, 1, length);
    }
    memmove(removed, removed + size, (size_t)after * size);
    return rill_cut(list, 0, length - 1);
}

RillValue rill_windows_of(RillValue list, int64_t size, int64_t step) {
    int64_t length = (int64_t)rill_length(list);
    RillListBuilder windows = rill_boxed_builder((length + step - 1) / step);
    for (int64_t from = 0; from < length; from += step)
        rill_list_add(&windows, rill_window_at(list, from, size));
    return rill_list_built(&windows);
}
