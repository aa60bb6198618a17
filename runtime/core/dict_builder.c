#include "core/dict.h"
#include "core/keys.h"
#include "core/list.h"

enum {
    FIRST_CAPACITY = 8,
    KEY_BLOCK_SIZE = 2047,
    LARGE_TABLE = 1 << 15, // From here on the index misses the cache.
    QUEUE_LENGTH = 16,
    RECALLED_NUMBERS = 4096,
    WORTH_RECALLING = 256 // After so many numbers as keys.
};

typedef struct {
    RillValue key; // Unset in an empty place.
    uint32_t hash;
} Tick;

struct RillDictBuilder {
    RillValue *keys;
    RillDict *dict; // Without a shape until it is taken.
    size_t count, capacity;
    RillKeyIndex index;
    char *key_block;
    size_t key_block_left;
    Tick *queue; // Keys yet to be counted, in a ring; or NULL.
    size_t queued;
    uint32_t *places; // The slot plus one of each small whole number, where known; or NULL.
    size_t numbers;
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

// Many keys get blocks of their own, or each might keep a chunk of dead strings alive.
static RillValue copy_key(RillDictBuilder *builder, RillValue key) {
    size_t length = rill_length(key);
    if (builder->count < 4 * FIRST_CAPACITY || length > RILL_SMALL_TEXT)
        return rill_string_copy(key);
    if (length >= builder->key_block_left) {
        builder->key_block = rill_new_text(KEY_BLOCK_SIZE);
        builder->key_block_left = KEY_BLOCK_SIZE;
    }
    char *copy = builder->key_block;
    rill_copy_bytes(copy, key.text, length);
    builder->key_block += length;
    builder->key_block_left -= length;
    return rill_string_view(copy, length, key.head & RILL_ASCII);
}

// Out of line, so that finding a key that is already there saves few registers.
__attribute__((noinline)) static RillValue *add_key(RillDictBuilder *builder, RillValue key,
                                                    uint32_t hash) {
    if (builder->count == builder->capacity) grow(builder, 2 * builder->capacity);
    size_t slot = builder->count;
    builder->keys[slot] = copy_key(builder, key);
    *rill_key_cell(builder->index, builder->keys, key, hash) = (RillKeyCell){hash, slot + 1};
    builder->count++;
    return &builder->dict->values[slot];
}

static inline RillValue *slot_of(RillDictBuilder *builder, RillValue key, uint32_t hash) {
    uint32_t place = rill_key_cell(builder->index, builder->keys, key, hash)->place;
    return place ? &builder->dict->values[place - 1] : add_key(builder, key, hash);
}

RillValue *rill_dict_slot(RillDictBuilder *builder, RillValue key) {
    return slot_of(builder, key, rill_string_hash(key));
}

RillValue *rill_dict_recall_number(RillDictBuilder *builder, double number) {
    int64_t whole;
    if (!rill_is_whole(number, &whole) || (uint64_t)whole >= RECALLED_NUMBERS) return NULL;
    if (RILL_UNLIKELY(!builder->places)) {
        if (++builder->numbers < WORTH_RECALLING) return NULL;
        size_t size = RECALLED_NUMBERS * sizeof *builder->places;
        builder->places = memset(rill_alloc_bytes(size), 0, size);
    }
    uint32_t *place = &builder->places[whole];
    if (RILL_UNLIKELY(!*place)) {
        char digits[RILL_INTEGER_TEXT_SIZE];
        RillValue key = rill_string_view(digits, rill_integer_text(digits, whole), true);
        *place = rill_key_cell(builder->index, builder->keys, key, rill_string_hash(key))->place;
    }
    return *place ? &builder->dict->values[*place - 1] : NULL;
}

static inline void count_now(RillDictBuilder *builder, Tick tick) {
    RillValue *slot = slot_of(builder, tick.key, tick.hash);
    *slot = rill_number(rill_is_set(*slot) ? slot->number + 1 : 1);
}

// Counts the oldest key in the queue, and puts `tick` in its place.
static void advance_queue(RillDictBuilder *builder, Tick tick) {
    Tick *oldest = &builder->queue[builder->queued++ % QUEUE_LENGTH];
    if (rill_is_set(oldest->key)) count_now(builder, *oldest);
    *oldest = tick;
}

// In a large table each key waits in a queue while its cell is fetched from memory.
void rill_dict_tally(RillDictBuilder *builder, RillValue key) {
    Tick tick = {key, rill_string_hash(key)};
    if (builder->count < LARGE_TABLE) {
        count_now(builder, tick);
        return;
    }
    if (!builder->queue) builder->queue = rill_new(QUEUE_LENGTH * sizeof(Tick));
    __builtin_prefetch(&builder->index.cells[tick.hash & builder->index.mask]);
    advance_queue(builder, tick);
}

void rill_dict_put_all(RillDictBuilder *builder, RillValue dict) {
    for (size_t i = 0; i < rill_dict_count(dict); i++)
        rill_dict_put(builder, rill_dict_key(dict, i), rill_dict_value(dict, i));
}

RillDict *rill_dict_take(RillDictBuilder *builder) {
    for (size_t i = 0; builder->queue && i < QUEUE_LENGTH; i++) advance_queue(builder, (Tick){0});
    // Small dicts come in numbers, so their spare room adds up.
    bool trim = builder->count < FIRST_CAPACITY;
    RillDict *dict = trim ? dict_with_room(builder, builder->count) : builder->dict;
    dict->shape = rill_shape_adopt(builder->keys, builder->count, builder->index);
    return dict;
}

RillValue rill_dict_finish(RillDictBuilder *builder) {
    return rill_dict_seal(rill_dict_take(builder));
}
