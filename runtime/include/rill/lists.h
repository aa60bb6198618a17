// lists.h: building lists and cutting windows, inline. For emitted C and the runtime.
//
// The slow paths work on a copy of the builder. Its own address then goes nowhere, which lets the C
// compiler keep it in registers.
#ifndef RILL_LISTS_H
#define RILL_LISTS_H

#include <rill/alloc.h>

RILL_FAST void rill_list_add_slowly(RillListBuilder *builder, RillValue item) {
    RillListBuilder copy = *builder;
    rill_list_push(&copy, item);
    *builder = copy;
}

// `rill_list_push`, inline.
RILL_FAST void rill_list_add(RillListBuilder *builder, RillValue item) {
    if (builder->count < builder->capacity && builder->boxed) {
        ((RillValue *)builder->storage)[builder->count++] = item;
    } else if (builder->count < builder->capacity && item.head == RILL_NUMBER) {
        ((double *)builder->storage)[builder->count++] = item.number;
    } else {
        rill_list_add_slowly(builder, item);
    }
}

// The same, for a builder that is given nothing but numbers.
RILL_FAST void rill_list_add_number(RillListBuilder *builder, double number) {
    if (RILL_UNLIKELY(builder->count == builder->capacity)) {
        rill_list_add_slowly(builder, rill_number(number));
    } else {
        ((double *)builder->storage)[builder->count++] = number;
    }
}

// A builder that makes room for `count` elements once it has the first.
static inline RillListBuilder rill_list_builder(int64_t count) {
    return (RillListBuilder){.expected = (size_t)count};
}

// The same, for elements that are known to be numbers, and are probably no more than `most`.
RILL_FAST RillListBuilder rill_packed_builder(int64_t count, int64_t most) {
    enum { FEW = RILL_SMALL_OBJECT / sizeof(double) };
    if (most > 0 && rill_is_at_hand((size_t)most * sizeof(double)))
        return (RillListBuilder){.storage = rill_new_plain((size_t)most * sizeof(double)),
                                 .capacity = (size_t)most};
    if (count < 1 || count > FEW) return rill_list_builder(count);
    void *storage = rill_new_plain((size_t)count * sizeof(double));
    return (RillListBuilder){.storage = storage, .capacity = (size_t)count};
}

// The same, for elements that are known to be no numbers.
RILL_FAST RillListBuilder rill_boxed_builder(int64_t count) {
    enum { FEW = RILL_SMALL_OBJECT / sizeof(RillValue) };
    if (count < 1 || count > FEW) return rill_list_builder(count);
    void *storage = rill_new((size_t)count * sizeof(RillValue));
    return (RillListBuilder){.storage = storage, .capacity = (size_t)count, .boxed = true};
}

// `rill_list_finish`, inline, for a builder that is not used again.
RILL_FAST RillValue rill_list_built(const RillListBuilder *builder) {
    if (!builder->boxed && builder->storage)
        rill_shrink_plain(builder->storage, builder->capacity * sizeof(double),
                          builder->count * sizeof(double));
    uint64_t kind = RILL_LIST | (builder->boxed || !builder->count ? 0 : RILL_PACKED);
    return (RillValue){RILL_HEAD(kind, builder->count), {.object = builder->storage}};
}

// A packed list of values that are all plain numbers.
RillValue rill_packed_copy(const RillValue *numbers, size_t count);

// Windows over elements that come one at a time. A batch is a window that advances by its own size.
// The buffer only ever grows at its end, so windows that overlap share it.
typedef struct {
    RillListBuilder buffer;
    size_t size, step;
    size_t start; // Of the next window, in the buffer.
    size_t gap;   // How many elements to pass over before that start.
} RillWindows;

static inline RillWindows rill_windows(int64_t size, int64_t step) {
    return (RillWindows){.size = (size_t)size, .step = (size_t)step};
}

static inline size_t rill_windows_held(const RillWindows *windows) {
    return windows->buffer.count - windows->start;
}

// The elements held, which are never more than a window. There must be some.
static inline RillValue rill_windows_peek(const RillWindows *windows) {
    const RillListBuilder *buffer = &windows->buffer;
    size_t offset = windows->start * (buffer->boxed ? sizeof(RillValue) : sizeof(double));
    uint64_t kind = RILL_LIST | (buffer->boxed ? 0 : RILL_PACKED);
    return (RillValue){RILL_HEAD(kind, rill_windows_held(windows)),
                       {.object = (const char *)buffer->storage + offset}};
}

static inline void rill_windows_advance(RillWindows *windows) {
    size_t held = rill_windows_held(windows), passed = windows->step < held ? windows->step : held;
    windows->start += passed;
    windows->gap = windows->step - passed;
    windows->buffer.shared = true;
}

// A new buffer, with the elements held and room for more.
RillListBuilder rill_windows_renewed(RillWindows windows);

// Advance first if a whole window is held.
static inline void rill_windows_add(RillWindows *windows, RillValue element) {
    if (windows->gap > 0) {
        windows->gap--;
        return;
    }
    if (RILL_UNLIKELY(windows->buffer.count == windows->buffer.capacity)) {
        windows->buffer = rill_windows_renewed(*windows);
        windows->start = 0;
    }
    rill_list_add(&windows->buffer, element);
}

#endif
