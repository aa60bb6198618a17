#include "typed/catalogue.h"

// Enough for a list of points, say. Records further in are catalogued in their turn.
enum { ENTRY_DEPTH = 2 };

typedef struct {
    const Type *type;
    ptrdiff_t slot; // Where all the records have it; or -1.
    bool is_read;
} Entry;

static Entry *entry_for(Arena *arena, Catalogue *catalogue, const char *key) {
    Entry *entry = map_get(&catalogue->entries, key);
    if (entry) return entry;
    entry = ARENA_NEW(arena, Entry);
    *entry = (Entry){.type = &type_never, .slot = -1};
    map_put(arena, &catalogue->entries, key, entry);
    return entry;
}

void catalogue_add(Arena *arena, const Type *record) {
    VEC_PUSH(arena, record->shape->catalogue->pending, record);
}

static void enter_pending(Arena *arena, Catalogue *catalogue) {
    while (catalogue->pending.count) {
        const Type *record = VEC_POP(catalogue->pending);
        for (size_t i = 0; i < record->shape->keys.count; i++) {
            Entry *entry = entry_for(arena, catalogue, record->shape->keys.keys[i]);
            entry->slot = !entry->type->kinds || entry->slot == (ptrdiff_t)i ? (ptrdiff_t)i : -1;
            const Type *field = type_lasting(arena, record->fields[i]);
            const Type *joined =
                type_truncate(arena, type_join(arena, entry->type, field), ENTRY_DEPTH);
            joined = type_generalise(arena, joined);
            catalogue->is_stale |= entry->is_read && !type_same(joined, entry->type);
            entry->type = joined;
        }
    }
}

const Type *catalogue_field(Arena *arena, Catalogue *catalogue, const char *key) {
    if (catalogue->is_closed) return NULL;
    enter_pending(arena, catalogue);
    Entry *entry = entry_for(arena, catalogue, key);
    catalogue->is_used = entry->is_read = true;
    return entry->type;
}

ptrdiff_t catalogue_slot(const Catalogue *catalogue, const char *key) {
    const Entry *entry = map_get(&catalogue->entries, key);
    return entry ? entry->slot : -1;
}

bool catalogue_has_held(Arena *arena, Catalogue *catalogue) {
    if (!catalogue->is_used || catalogue->is_closed) return true;
    enter_pending(arena, catalogue);
    bool has_held = !catalogue->is_stale;
    catalogue->is_stale = false;
    return has_held;
}
