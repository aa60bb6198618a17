// arena.h: memory that is handed out piecemeal and freed all at once.
//
// A zeroed Arena is empty and ready. Allocation never fails: when memory runs out, the process
// reports it and exits with status 1.
#ifndef RILLC_SUPPORT_ARENA_H
#define RILLC_SUPPORT_ARENA_H

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    ArenaBlock *blocks;
    char *next;
    size_t available;
} Arena;

// Zeroed, and aligned for any type.
void *arena_alloc(Arena *arena, size_t size) __attribute__((returns_nonnull));
void *arena_alloc_array(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));

#define ARENA_NEW(arena, T) ((T *)arena_alloc((arena), sizeof(T)))
#define ARENA_ARRAY(arena, T, count) ((T *)arena_alloc_array((arena), (count), sizeof(T)))

// Copies exactly `length` bytes, NULs included, and adds a terminator.
char *arena_strndup(Arena *arena, const char *text, size_t length);
char *arena_strdup(Arena *arena, const char *text);
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(Arena *arena, const char *format, va_list args) PRINTF_LIKE(2, 0);

// Frees every allocation and leaves the arena empty.
void arena_free(Arena *arena);

// What every allocator of the compiler does when the system has no more to give.
_Noreturn void exit_out_of_memory(void);

#endif
