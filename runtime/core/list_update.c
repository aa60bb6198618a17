// list_update.c: the updates of ordinary lists that do not fit the inline ways of rill/updates.h.
#include "core/list.h"
#include "core/update.h"

#include <string.h>

// Extending

static bool is_packable(RillValue list) { return list.head & RILL_PACKED || !rill_length(list); }

// The same elements, boxed unless `is_packed`.
static RillValue stored_as(RillValue list, bool is_packed) {
    bool is_right = is_packed || !(list.head & RILL_PACKED) || !rill_length(list);
    return is_right ? list : rill_sole_list(list, false);
}

RILL_FAST RillValue extend_by_one(RillValue list, bool at_front, RillValue item) {
    bool is_packed = item.head == RILL_NUMBER && is_packable(list);
    size_t position = at_front ? 0 : rill_length(list);
    list = rill_lengthen(stored_as(list, is_packed), at_front, 1, rill_ordinary_layout(is_packed));
    if (is_packed) {
        ((double *)list.numbers)[position] = item.number;
    } else {
        rill_share(((RillValue *)list.items)[position] = item);
    }
    return list;
}

RillValue rill_append_slowly(RillValue list, RillValue item) {
    return extend_by_one(list, false, item);
}

RillValue rill_prepend_slowly(RillValue list, RillValue item) {
    return extend_by_one(list, true, item);
}

RillValue rill_concatenate(RillValue first, RillValue second) {
    bool is_packed =
        (is_packable(first) && is_packable(second)) || !rill_length(first) || !rill_length(second);
    return rill_concatenate_alike(stored_as(first, is_packed), stored_as(second, is_packed),
                                  rill_ordinary_layout(is_packed));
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

RillValue rill_own_cells_slowly(RillValue grid, int64_t row, RillLayout layout) {
    grid = rill_sole_list(grid, false);
    ((RillValue *)grid.items)[row] = rill_own_rows(grid.items[row], layout);
    return grid;
}

// Moves whichever side is shorter.
RillValue rill_remove_item(RillValue list, int64_t position) {
    int64_t length = (int64_t)rill_length(list), after = length - position - 1;
    if (position > 0 && after > 0) list = rill_sole_list(list, true);
    RillLayout layout = rill_layout_of(list);
    size_t size = layout.size;
    char *start = (char *)list.object, *removed = start + (size_t)position * size;
    if (position < after) {
        memmove(start + size, start, (size_t)position * size);
        return rill_cut(list, 1, length, layout);
    }
    memmove(removed, removed + size, (size_t)after * size);
    return rill_cut(list, 0, length - 1, layout);
}
