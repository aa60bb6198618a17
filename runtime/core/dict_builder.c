#include "core/dict.h"
#include "core/keys.h"
#include "core/list.h"

enum { FIRST_CAPACITY = 8, KEY_BLOCK_SIZE = 2047 };

struct RillDictBuilder {
    RillValue *keys;
    RillDict *dict; // Without a shape until it is taken.
    size_t count, capacity;
    RillKeyIndex index;
    RillKeyStore store;
};

static RillDict *dict_with_room(const RillDictBuilder *builder, size_t capacity) {
    RillDict *dict = rill_new(sizeof(RillDict) + rill_array_size(capacity, sizeof(RillValue)));
    for (size_t i = 0; i < builder->count; i++) dict->values[i] = builder->dict->values[i];
    return dict;
}

static void grow(RillDictBuilder *builder, size_t capacity) {
    RillDictBuilder old = *builder;
    RillValue *keys = rill_new_items(capacity);
    rill_unpack(keys, rill_list_view(builder->keys, builder->count));
    builder->keys = keys;
    builder->dict = dict_with_room(builder, capacity);
    builder->index = rill_key_index(capacity, builder->index);
    builder->capacity = capacity;
    rill_discard(old.keys, old.capacity * sizeof(RillValue));
    rill_discard(old.dict, old.capacity * sizeof(RillValue));
    rill_discard(old.index.cells, old.capacity * sizeof(RillKeyCell));
}

RillDictBuilder *rill_dict_builder(void) {
    RillDictBuilder *builder = rill_new(sizeof *builder);
    grow(builder, FIRST_CAPACITY);
    return builder;
}

RillValue rill_store_key(RillKeyStore *store, RillValue key, size_t keys_so_far) {
    size_t length = rill_length(key);
    if (keys_so_far < 4 * FIRST_CAPACITY || length > RILL_SMALL_TEXT) return rill_string_copy(key);
    if (length >= store->left)
        *store = (RillKeyStore){rill_new_text(KEY_BLOCK_SIZE), KEY_BLOCK_SIZE};
    char *copy = store->next;
    rill_copy_bytes(copy, key.text, length);
    store->next += length;
    store->left -= length;
    return rill_string_view(copy, length, key.head & RILL_ASCII);
}

// Out of line, so that finding a key that is already there saves few registers.
__attribute__((noinline)) static RillValue *add_key(RillDictBuilder *builder, RillValue key,
                                                    uint32_t hash) {
    if (builder->count == builder->capacity) grow(builder, 2 * builder->capacity);
    size_t slot = builder->count;
    builder->keys[slot] = rill_store_key(&builder->store, key, slot);
    *rill_key_cell(builder->index, builder->keys, key, hash) = (RillKeyCell){hash, slot + 1};
    builder->count++;
    return &builder->dict->values[slot];
}

RillValue *rill_dict_slot(RillDictBuilder *builder, RillValue key) {
    uint32_t hash = rill_string_hash(key);
    uint32_t place = rill_key_cell(builder->index, builder->keys, key, hash)->place;
    return place ? &builder->dict->values[place - 1] : add_key(builder, key, hash);
}

void rill_dict_put_all(RillDictBuilder *builder, RillValue dict) {
    for (size_t i = 0; i < rill_dict_count(dict); i++)
        rill_dict_put(builder, rill_dict_key(dict, i), rill_dict_value(dict, i));
}

RillDict *rill_dict_take(RillDictBuilder *builder) {
    // Small dicts come in numbers, so their spare room adds up.
    bool trim = builder->count < FIRST_CAPACITY;
    RillDict *dict = trim ? dict_with_room(builder, builder->count) : builder->dict;
    dict->shape = rill_shape_adopt(builder->keys, builder->count, builder->index);
    return dict;
}

RillValue rill_dict_finish(RillDictBuilder *builder) {
    return rill_dict_seal(rill_dict_take(builder));
}
