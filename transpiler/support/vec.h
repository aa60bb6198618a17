// vec.h: typed vectors that grow in an arena.
//
// A zeroed vector is empty. Each use of VEC(T) is a type of its own, so give it a typedef before
// passing it around. A push may move the items: keep indexes across one, not pointers. The macros
// take the vector itself, not its address, and evaluate it more than once.
#ifndef RILLC_SUPPORT_VEC_H
#define RILLC_SUPPORT_VEC_H

#include "support/arena.h"

#include <stddef.h>

#define VEC(T)                                                                                     \
    struct {                                                                                       \
        T *items; /* NOLINT(bugprone-macro-parentheses) */                                         \
        size_t count, capacity;                                                                    \
    }

// The item is evaluated first, so computing it may itself push to the same vector.
#define VEC_PUSH(arena, vec, ...)                                                                  \
    do {                                                                                           \
        __typeof__(*(vec).items) pushed_ = (__VA_ARGS__);                                          \
        (vec).items = vec_make_room((arena), (vec).items, (vec).count, &(vec).capacity,            \
                                    sizeof(__typeof__(pushed_)));                                  \
        (vec).items[(vec).count++] = pushed_;                                                      \
    } while (0)

#define VEC_LAST(vec) ((vec).items[(vec).count - 1])
#define VEC_POP(vec) ((vec).items[--(vec).count])

// A loop in which `it` points at each item in turn.
#define VEC_EACH(it, vec)                                                                          \
    for (__typeof__ (&*(vec).items)(it) = (vec).items; (it) && (it) != (vec).items + (vec).count;  \
         (it)++)

// Returns `items`, or a larger copy when there is no room for one more.
void *vec_make_room(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size)
    __attribute__((returns_nonnull));

#endif
