// map.h: a hash table from text to pointers, in an arena.
//
// A zeroed Map is empty. Keys are not copied, and entries are never removed.
#ifndef RILLC_SUPPORT_MAP_H
#define RILLC_SUPPORT_MAP_H

#include "support/arena.h"

#include <stdint.h>

typedef struct {
    struct MapEntry *entries;
    size_t count, capacity;
} Map;

// NULL when there is no such key.
void *map_get(const Map *map, const char *key);
void map_put(Arena *arena, Map *map, const char *key, void *value);

#define HASH_SEED UINT64_C(14695981039346656037)

// Mixes more bytes into a hash.
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length);

#endif
