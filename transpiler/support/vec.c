#include "support/vec.h"

#include "support/assert.h"

#include <string.h>

enum { FIRST_CAPACITY = 4 };

void *vec_make_room(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size) {
    if (count < *capacity) return items;
    ASSERT(items || !count);
    *capacity = count ? count * 2 : FIRST_CAPACITY;
    void *grown = arena_alloc_array(arena, *capacity, item_size);
    if (count) memcpy(grown, items, count * item_size);
    return grown;
}
