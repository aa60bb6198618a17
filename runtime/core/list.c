#include "core/list.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 4,
    LONG_LIST = 1 << 18 // From here on, spare room costs more than copying.
};

static RillValue *copy_items(const RillValue *items, size_t count) {
    RillValue *copy = rill_new_items(count);
    for (size_t i = 0; i < count; i++) copy[i] = items[i];
    return copy;
}

RillValue rill_tuple(const RillValue *items, size_t count) {
    return rill_tuple_view(copy_items(items, count), count);
}

RillValue rill_list(const RillValue *items, size_t count) {
    if (count == 0) return rill_empty_list();
    for (size_t i = 0; i < count; i++)
        if (items[i].head != RILL_NUMBER) return rill_list_view(copy_items(items, count), count);

    return rill_packed_copy(items, count);
}

RillValue rill_packed_copy(const RillValue *numbers, size_t count) {
    double *packed = rill_new_numbers(count);
    for (size_t i = 0; i < count; i++) packed[i] = numbers[i].number;
    return rill_packed_view(packed, count);
}

void rill_unpack(RillValue *to, RillValue list) {
    for (size_t i = 0; i < rill_length(list); i++) to[i] = rill_item(list, i);
}

const RillValue *rill_boxed_items(RillValue list) {
    if (!(list.head & RILL_PACKED)) return list.items;
    RillValue *items = rill_new_items(rill_length(list));
    rill_unpack(items, list);
    return items;
}

RillValue rill_list_so_far(const RillListBuilder *builder) {
    if (builder->count == 0) return rill_empty_list();
    return builder->boxed ? rill_list_view(builder->storage, builder->count)
                          : rill_packed_view(builder->storage, builder->count);
}

RillValue rill_list_finish(RillListBuilder *builder) {
    builder->shared = true;
    return rill_list_so_far(builder);
}

static inline void allocate(RillListBuilder *builder, size_t capacity, bool boxed) {
    builder->storage = boxed ? (void *)rill_new_items(capacity) : rill_new_numbers(capacity);
    builder->capacity = capacity;
    builder->boxed = boxed;
}

static void move_storage(RillListBuilder *builder, size_t capacity, bool boxed) {
    RillListBuilder old = *builder;
    RillValue so_far = rill_list_so_far(builder);
    allocate(builder, capacity, boxed);
    if (boxed) {
        rill_unpack(builder->storage, so_far);
    } else if (builder->count > 0) {
        memcpy(builder->storage, so_far.numbers, builder->count * sizeof(double));
    }
    if (!old.shared) rill_discard(old.storage, old.capacity * sizeof(double));
    builder->shared = false;
}

static void make_room(RillListBuilder *builder, size_t extra, bool boxed) {
    size_t capacity = builder->capacity;
    if (extra > capacity - builder->count) {
        size_t needed = builder->count + rill_array_size(extra, 1);
        capacity += capacity < LONG_LIST ? capacity : capacity / 2;
        if (capacity < needed) capacity = needed;
    }
    boxed |= builder->boxed;
    if (capacity != builder->capacity || boxed != builder->boxed)
        move_storage(builder, capacity, boxed);
}

void rill_list_reserve(RillListBuilder *builder, size_t count) {
    if (builder->capacity == 0) {
        if (count > builder->expected) builder->expected = count;
    } else {
        make_room(builder, count, false);
    }
}

void rill_list_push(RillListBuilder *builder, RillValue item) {
    bool boxed = item.head != RILL_NUMBER;
    if (builder->capacity == 0) {
        allocate(builder, builder->expected > 0 ? builder->expected : FIRST_CAPACITY, boxed);
    } else {
        make_room(builder, 1, boxed);
    }
    if (builder->boxed) {
        ((RillValue *)builder->storage)[builder->count++] = item;
    } else {
        ((double *)builder->storage)[builder->count++] = item.number;
    }
}

void rill_list_add_all(RillListBuilder *builder, RillValue list) {
    size_t count = rill_length(list);
    if (count == 0) return;
    rill_list_reserve(builder, count);
    for (size_t i = 0; i < count; i++) rill_list_add(builder, rill_item(list, i));
}
