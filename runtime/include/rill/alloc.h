// alloc.h: allocation from the thread's free lists, inline. For emitted C and the runtime; an
// extension calls `rill_alloc`.
//
// Memory comes zeroed, and is the collector's. Running out of it halts.
#ifndef RILL_ALLOC_H
#define RILL_ALLOC_H

#include <rill/generated.h>

enum {
    RILL_GRANULE = 16,
    RILL_SMALL_OBJECT = 512 // The largest size that has a free list.
};

typedef struct {
    void *free[RILL_SMALL_OBJECT / RILL_GRANULE + 1]; // By granules; linked by their first word.
    char *chunk;                                      // The unused part of the current chunk.
    size_t chunk_left;
} RillAllocator;

extern _Thread_local RillAllocator rill_allocator;

void *rill_new_slow(size_t size);

// `rill_alloc`, inline.
static inline void *rill_new(size_t size) {
    if (RILL_UNLIKELY(size > RILL_SMALL_OBJECT)) return rill_new_slow(size);
    void **list = &rill_allocator.free[(size + RILL_GRANULE - 1) / RILL_GRANULE];
    void **object = *list;
    if (RILL_UNLIKELY(!object)) return rill_new_slow(size);
    *list = *object;
    *object = NULL;
    return object;
}

// Fill in every value before anything else sees it.
static inline RillDict *rill_dict_new(const RillShape *shape) {
    RillDict *dict = rill_new(sizeof(RillDict) + shape->count * sizeof(RillValue));
    dict->shape = shape;
    return dict;
}

static inline RillValue rill_dict_view(const RillDict *dict) {
    return (RillValue){RILL_DICT, {.dict = dict}};
}

#endif
