#include "support/map.h"

#include "support/assert.h"

#include <string.h>

typedef struct MapEntry {
    const char *key;
    void *value;
} MapEntry;

// FNV-1a.
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * UINT64_C(1099511628211);
    }
    return hash;
}

// The key's entry, or the empty one where it belongs. The table is never more than half full, so
// the search ends.
static MapEntry *find_entry(const Map *map, const char *key) {
    ASSERT(key && map->count < map->capacity);
    for (size_t i = hash_bytes(HASH_SEED, key, strlen(key));; i++) {
        MapEntry *entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->key || strcmp(entry->key, key) == 0) return entry;
    }
}

static void grow(Arena *arena, Map *map) {
    Map old = *map;
    map->capacity = old.capacity ? old.capacity * 2 : 8;
    map->entries = ARENA_ARRAY(arena, MapEntry, map->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].key) *find_entry(map, old.entries[i].key) = old.entries[i];
    }
}

void *map_get(const Map *map, const char *key) {
    return map->count ? find_entry(map, key)->value : NULL;
}

void map_put(Arena *arena, Map *map, const char *key, void *value) {
    if (map->count * 2 >= map->capacity) grow(arena, map);
    MapEntry *entry = find_entry(map, key);
    if (!entry->key) map->count++;
    *entry = (MapEntry){key, value};
}
