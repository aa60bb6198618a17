// heap.h: allocation from the Boehm collector, with the common sizes inline.
//
// Each thread has free lists for small objects, and a chunk that it cuts short strings from. The
// collector starts at the first allocation that needs it, so call `rill_heap_start` before any GC_
// function. It sees stacks, static data and its own heap, but neither malloc's nor thread-local
// memory. A pointer to any byte of an object keeps it alive. No allocation returns NULL: running
// out of memory is a halt that nothing catches.
#ifndef RILL_CORE_HEAP_H
#define RILL_CORE_HEAP_H

#include <rill/alloc.h>
#include <rill/generated.h>

#if defined(__SANITIZE_ADDRESS__)
#define RILL_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RILL_ADDRESS_SANITIZER
#endif
#endif

// The most text that is worth starting a new chunk for.
enum { RILL_SMALL_TEXT = 256 };

// Must first be called on the main thread's own stack; later calls do nothing.
void rill_heap_start(void);
// Call on each further thread, which the collector must know, before it allocates.
void rill_heap_attach(void);
// Caps the heap. Call before it starts.
void rill_heap_limit(size_t bytes);
// That cap, or 0 if there is none.
size_t rill_heap_allowance(void);

// A number that changes whenever new text may have taken the place of a string: at each collection,
// and at each call of `rill_note_reused_text`. For caches that know a string by its address.
uint64_t rill_collections(void);
void rill_note_reused_text(void);

// NULL where the others would halt. Only a block that may hold pointers comes zeroed.
void *rill_try_alloc(size_t size, bool has_pointers);

// The result of some other allocator. Halts if that is NULL.
static inline void *rill_allocated(void *memory) {
    if (!memory) rill_out_of_memory();
    return memory;
}

// `count * size`, or a halt if no heap could hold that.
static inline size_t rill_array_size(size_t count, size_t size) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || total >> 47) rill_out_of_memory();
    return total;
}

// Hints that nothing will use an allocation of `size` bytes or more again, nor point to it. A large
// one is then reused at once, not after the next collection.
void rill_discard(void *memory, size_t size);

// Spares new memory, which is about to be filled, a fault for each page.
void rill_map_ahead(void *memory, size_t size);

#endif
