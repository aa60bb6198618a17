// alloc.h: allocation from the thread's free lists, inline. For emitted C and the runtime; an
// extension calls `rill_alloc`.
//
// Memory is the collector's, and comes zeroed unless noted. Running out of it halts.
#ifndef RILL_ALLOC_H
#define RILL_ALLOC_H

#include <rill/generated.h>

enum {
    RILL_GRANULE = 16,
    RILL_SMALL_OBJECT = 512,  // The largest size that has a free list.
    RILL_LONGEST_PLAIN = 8192 // The largest for which a chunk is started.
};

typedef struct {
    void *free[RILL_SMALL_OBJECT / RILL_GRANULE + 1]; // By granules; linked by their first word.
    char *chunk;                                      // The unused part of the current chunk.
    size_t chunk_left;
    char *plain; // The same for `rill_new_plain`.
    size_t plain_left;
} RillAllocator;

extern _Thread_local RillAllocator rill_allocator;
// Unless worker threads have a job, spare room can be claimed without an atomic instruction.
extern bool rill_has_workers;

RILL_COLD _Noreturn void rill_out_of_memory(void);
void *rill_new_slow(size_t size);

// `rill_alloc`, inline.
RILL_FAST void *rill_new(size_t size) {
    if (RILL_UNLIKELY(size > RILL_SMALL_OBJECT)) return rill_new_slow(size);
    void **list = &rill_allocator.free[(size + RILL_GRANULE - 1) / RILL_GRANULE];
    void **object = *list;
    if (RILL_UNLIKELY(!object)) return rill_new_slow(size);
    *list = *object;
    *object = NULL;
    return object;
}

void *rill_new_plain_slow(size_t size);

// Room for words that point to nothing of the collector's: not zeroed, and perhaps never scanned.
// While the heap is small it is cut from a chunk, which is several times quicker than a free list.
RILL_FAST void *rill_new_plain(size_t size) {
    if (RILL_UNLIKELY(size >= rill_allocator.plain_left)) return rill_new_plain_slow(size);
    char *memory = rill_allocator.plain;
    rill_allocator.plain += size;
    rill_allocator.plain_left -= size;
    return memory;
}

// Whether a list can take room for all that it might hold, and give back what it does not need.
RILL_FAST bool rill_is_at_hand(size_t size) {
    return size < rill_allocator.plain_left && size <= 2 * RILL_LONGEST_PLAIN;
}

// Gives back all but `kept` bytes of a `rill_new_plain`, if it is the latest cut from the chunk.
RILL_FAST void rill_shrink_plain(void *memory, size_t size, size_t kept) {
    if ((uintptr_t)memory + size != (uintptr_t)rill_allocator.plain) return;
    rill_allocator.plain -= size - kept;
    rill_allocator.plain_left += size - kept;
}

RILL_FAST size_t rill_whole_words(size_t size) { return (size + 7) & ~(size_t)7; }

char *rill_new_text_slow(size_t size);

// Room for text: unaligned, not zeroed and never scanned. It may keep its neighbours alive.
static inline char *rill_new_text(size_t size) {
    if (RILL_UNLIKELY(size >= rill_allocator.chunk_left)) return rill_new_text_slow(size);
    char *text = rill_allocator.chunk;
    rill_allocator.chunk += size;
    rill_allocator.chunk_left -= size;
    return text;
}

// Gives back all but `kept` bytes of a `rill_new_text`, if it is the latest cut from the chunk.
static inline void rill_shrink_text(char *text, size_t size, size_t kept) {
    if (text + size != rill_allocator.chunk) return;
    rill_allocator.chunk = text + kept;
    rill_allocator.chunk_left += size - kept;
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
