#include "core/growing.h"

#include "core/heap.h"

#include <stdatomic.h>
#include <string.h>

static RillValue with_length(RillValue v, size_t length) {
    v.head = RILL_HEAD((uint16_t)v.head | RILL_GROWING, length);
    return v;
}

static RillValue move_to_new_buffer(RillValue prefix, size_t length, size_t capacity) {
    bool is_string = rill_kind(prefix) == RILL_STRING;
    bool is_boxed = !is_string && !(prefix.head & RILL_PACKED);
    size_t unit = is_string ? 1 : is_boxed ? sizeof(RillValue) : sizeof(double);
    size_t size = sizeof(RillGrowth) + rill_array_size(capacity, unit);

    RillGrowth *growth = is_boxed ? rill_new(size) : rill_alloc_bytes(size);
    atomic_init(&growth->used, length);
    growth->capacity = capacity;
    growth->witness = NULL;
    memcpy(growth + 1, prefix.object, rill_length(prefix) * unit);
    prefix.object = growth + 1;
    return with_length(prefix, length);
}

RillValue rill_extend(RillValue prefix, size_t extra) {
    size_t used = rill_length(prefix), length = used + extra;
    if (!(prefix.head & RILL_GROWING)) return move_to_new_buffer(prefix, length, length);

    RillGrowth *growth = rill_growth(prefix);
    // A full buffer is claimed too, so that later branches from this prefix get no spare room.
    if (!atomic_compare_exchange_strong(&growth->used, &used, length))
        return move_to_new_buffer(prefix, length, length);
    if (length > growth->capacity) return move_to_new_buffer(prefix, length, 2 * length);
    return with_length(prefix, length);
}
