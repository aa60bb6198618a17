// list.h: making lists and tuples without a copy.
//
// A list of numbers may or may not be packed, so read elements with `rill_item`. A RILL_WIDE number
// is never packed. Nothing here checks that elements share a type; list literals do.
#ifndef RILL_CORE_LIST_H
#define RILL_CORE_LIST_H

#include "core/heap.h"

#include <rill/inline.h>

// Zeroed room for elements, to fill in and hand to a view.
static inline RillValue *rill_new_items(size_t count) {
    return rill_new(rill_array_size(count, sizeof(RillValue)));
}

static inline double *rill_new_numbers(size_t count) {
    return rill_new_plain(rill_array_size(count, sizeof(double)));
}

// These share storage that is static or the collector's, and that never changes afterwards.
static inline RillValue rill_list_view(const RillValue *items, size_t count) {
    return (RillValue){RILL_HEAD(RILL_LIST, count), {.items = items}};
}

static inline RillValue rill_packed_view(const double *numbers, size_t count) {
    return (RillValue){RILL_HEAD(RILL_LIST | RILL_PACKED, count), {.numbers = numbers}};
}

static inline RillValue rill_tuple_view(const RillValue *items, size_t count) {
    return (RillValue){RILL_HEAD(RILL_TUPLE, count), {.items = items}};
}

static inline RillValue rill_empty_list(void) { return rill_list_view(NULL, 0); }

// A list that shares part of the storage of a list or tuple.
static inline RillValue rill_sublist(RillValue list, size_t start, size_t count) {
    if (count == 0) return rill_empty_list();
    if (rill_kind(list) == RILL_TUPLE) return rill_list_view(list.items + start, count);
    return rill_resized(list, (int64_t)start, (int64_t)count, rill_layout_of(list));
}

// The elements of a list or tuple as an array; a copy only if the list is packed.
const RillValue *rill_boxed_items(RillValue list);
// Copies them to an array.
void rill_unpack(RillValue *to, RillValue list);

// Makes room for `count` more elements.
void rill_list_reserve(RillListBuilder *builder, size_t count);
// The elements so far. They stay good only until the next is added.
RillValue rill_list_so_far(const RillListBuilder *builder);
// Adds every element of a list or tuple.
void rill_list_add_all(RillListBuilder *builder, RillValue list);

#endif
