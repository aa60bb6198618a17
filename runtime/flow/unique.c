// col::unique, a stage that keeps a hash set of what it has passed on.
#include "core/dict.h"
#include "core/text.h"
#include "flow/stage.h"
#include "lang/compare.h"

typedef struct {
    uint64_t hash;
    RillValue element; // Unset in an empty bucket.
} Bucket;

struct RillSeen {
    Bucket *buckets;
    size_t count, capacity; // The capacity is a power of two.
    bool live;              // Whether the elements come from a module's stream.
};

RillSeen *rill_seen(bool live) {
    RillSeen *set = rill_new(sizeof *set);
    set->live = live;
    return set;
}

static void grow(RillSeen *set) {
    size_t capacity = set->capacity ? 2 * set->capacity : 16;
    Bucket *buckets = rill_new(rill_array_size(capacity, sizeof *buckets));
    for (size_t from = 0; from < set->capacity; from++) {
        const Bucket *old = &set->buckets[from];
        if (!rill_is_set(old->element)) continue;
        size_t i = old->hash & (capacity - 1);
        while (rill_is_set(buckets[i].element)) i = (i + 1) & (capacity - 1);
        buckets[i] = *old;
    }
    set->buckets = buckets;
    set->capacity = capacity;
}

// The bucket that holds an equal element, or else the empty one where it belongs.
static Bucket *find(const RillSeen *set, uint64_t hash, RillValue element) {
    RILL_ASSERT(set->count < set->capacity);
    for (size_t i = hash;; i++) {
        Bucket *bucket = &set->buckets[i & (set->capacity - 1)];
        if (!rill_is_set(bucket->element)) return bucket;
        if (bucket->hash == hash && rill_equal(bucket->element, element)) return bucket;
    }
}

RillValue rill_if_unseen(RillAt at, RillSeen *seen, RillValue element) {
    if (seen->count >= seen->capacity / 2) grow(seen);
    uint64_t hash = rill_hash_value(at, element);
    Bucket *bucket = find(seen, hash, element);
    if (rill_is_set(bucket->element)) return rill_unset();
    // A line of input shares a large buffer with other lines. A copy lets that buffer be freed.
    if (seen->live && rill_kind(element) == RILL_STRING) element = rill_string_copy(element);
    *bucket = (Bucket){hash, element};
    seen->count++;
    return element;
}

typedef struct {
    RillCursor cursor;
    RillSeen *seen;
} Unique;

static RillValue next_unseen(RillCursor *self) {
    for (RillValue element; rill_is_set(element = rill_pull(self->input));) {
        element = rill_if_unseen(self->at, ((Unique *)self)->seen, element);
        if (rill_is_set(element)) return element;
    }
    return rill_unset();
}

RillValue rill_fn_col_unique(RillAt at, RillArgs args) {
    RillCursor *input = rill_cursor_of(at, args.items[0], 0);
    Unique *stage = rill_stage_new(at, sizeof(Unique), next_unseen, input);
    stage->seen = rill_seen(input->origin == RILL_FROM_LIVE_STREAM);
    return rill_stage_result(&stage->cursor, args.hints);
}
