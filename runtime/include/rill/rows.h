// rows.h: lists whose elements are C structs. For emitted C.
//
// Where the compiler can see all that happens to a list, it stores each element as a *row*: a
// record as its fields side by side, a flag as a byte, a small whole number in four. The value
// looks like any other list, and is updated by the rules of updates.h, but only code that knows its
// layout may look into it. What a row holds is always shared.
//
// Unless its layout is fixed, a row is made of whole words, none of which can pass for a fence.
#ifndef RILL_ROWS_H
#define RILL_ROWS_H

#include <rill/fillers.h>
#include <rill/positions.h>

// For a position that was looked for ahead of a loop. If it is -1, the row is all zeros.
enum { RILL_WIDEST_ROW = 96 };
RILL_FAST void *rill_found_row(RillValue list, int64_t position, RillLayout layout) {
    static const RillValue zeros[RILL_WIDEST_ROW / sizeof(RillValue)];
    return position < 0 ? (void *)zeros : rill_place_in(list, position, layout);
}

// Making a list. The caller writes each row that it is given.

RILL_FAST void *rill_next_row(RillFiller *filler, RillLayout layout) {
    return (char *)filler->storage + filler->count++ * layout.size;
}

// For about `count` rows, and probably no more than `most`. It ends with `rill_trimmed`.
RILL_FAST RillFiller rill_guessing_filler(int64_t count, int64_t most, RillLayout layout) {
    size_t size = rill_whole_words((size_t)most * layout.size);
    if (layout.has_pointers || !rill_is_at_hand(size)) return rill_filler(count, true, layout);
    return (RillFiller){rill_new_plain(size), 0, (size_t)most, false};
}

RILL_FAST RillValue rill_trimmed(const RillFiller *filler, RillLayout layout) {
    if (!layout.has_pointers)
        rill_shrink_plain(filler->storage, rill_whole_words(filler->capacity * layout.size),
                          rill_whole_words(filler->count * layout.size));
    return rill_filled(filler, layout);
}

// Makes room for one more row, where their number was not known first.
RillFiller rill_enlarged_filler(RillFiller full, RillLayout layout);
RILL_FAST void rill_reserve_row(RillFiller *filler, RillLayout layout) {
    if (RILL_UNLIKELY(filler->count == filler->capacity))
        *filler = rill_enlarged_filler(*filler, layout);
}

// Updating one. The caller writes the last row, the first, or any, of the list that it is given.

RILL_FAST RillValue rill_append_row(RillValue list, RillLayout layout) {
    return rill_has_room_at_end(list, layout) ? rill_take_room_at_end(list, layout)
                                              : rill_lengthen(list, false, 1, layout);
}

RILL_FAST RillValue rill_prepend_row(RillValue list, RillLayout layout) {
    return rill_has_room_in_front(list, layout) ? rill_take_room_in_front(list, layout)
                                                : rill_lengthen(list, true, 1, layout);
}

RILL_FAST RillValue rill_own_rows(RillValue list, RillLayout layout) {
    return RILL_LIKELY(rill_is_sole(list)) ? list
                                           : rill_as_long_as(list, rill_sole_copy(list, layout));
}

// The same for one element of an ordinary list of lists.
RillValue rill_own_cells_slowly(RillValue grid, int64_t row, RillLayout layout);
RILL_FAST RillValue rill_own_cells(RillValue grid, int64_t row, RillLayout layout) {
    bool is_sole = rill_is_sole(grid) && rill_is_sole(rill_load(&grid.items[row]));
    return RILL_LIKELY(is_sole) ? grid
                                : rill_as_long_as(grid, rill_own_cells_slowly(grid, row, layout));
}

// `rill_sort_by_keys`, for rows.
RillValue rill_sort_rows(RillAt at, RillValue rows, RillValue keys, int64_t width,
                         RillLayout layout);

// A tagged number is stored turned round, so that its tag is at the top, and with some bits
// flipped. Only the codes that tagged.c leaves unused then look like a fence.
#define RILL_TAGGED_FLIPS ((UINT64_C(0x79a8) << 48) ^ RILL_FENCE)

RILL_FAST int64_t rill_tagged_for_row(RillTagged n) {
    return (int64_t)(rill_natural_tagged(n) ^ RILL_TAGGED_FLIPS);
}

RILL_FAST RillTagged rill_tagged_from_row(int64_t stored) {
    uint64_t turned = (uint64_t)stored ^ RILL_TAGGED_FLIPS;
    return (RillTagged){(int64_t)(turned << RILL_TAG_BITS | turned >> (64 - RILL_TAG_BITS))};
}

#endif
