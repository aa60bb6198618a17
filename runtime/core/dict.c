#include "core/dict.h"

#include "core/closure.h"
#include "core/list.h"

#include <stdlib.h>

RillValue rill_dict_get(RillValue dict, RillValue key) { return rill_find_member(dict, key); }

RillValue rill_dict_seal(const RillDict *dict) {
    RillValue v = rill_dict_view(dict);
    if (!rill_shape_has_next(dict->shape)) return v;
    if (rill_kind(rill_dict_get(v, RILL_TEXT("next"))) != RILL_CLOSURE) return v;
    RillValue done = rill_dict_get(v, RILL_TEXT("done"));
    if (rill_kind(done) != RILL_BOOL) return v;
    if (done.bits || rill_is_set(rill_dict_get(v, RILL_TEXT("value")))) v.head = RILL_ITERATOR;
    return v;
}

RillValue rill_dict_bind(RillDict *dict) {
    RillValue whole = rill_unset();
    for (size_t i = 0; i < dict->shape->count; i++) {
        if (rill_kind(dict->values[i]) != RILL_CLOSURE) continue;
        if (!rill_is_set(whole)) whole = rill_dict_seal(dict);
        dict->values[i] = rill_closure_bound(dict->values[i], whole);
    }
    return rill_is_set(whole) ? whole : rill_dict_view(dict);
}

RillValue rill_dict_bound(const RillShape *shape, RillArgs values) {
    return rill_dict_bind((RillDict *)rill_dict_of(shape, values).dict);
}

RillValue rill_empty_dict(void) { return rill_dict_view(rill_dict_new(rill_shape_of(NULL, 0))); }

// JavaScript's array indexes end here; every other key ranks after them.
static const uint64_t NOT_AN_INDEX = UINT32_MAX;

static uint64_t rank_of_key(RillValue key) {
    size_t length = rill_length(key);
    if (length == 0 || length > 10 || (key.text[0] == '0' && length > 1)) return NOT_AN_INDEX;
    uint64_t n = 0;
    for (size_t i = 0; i < length; i++) {
        if (key.text[i] < '0' || key.text[i] > '9') return NOT_AN_INDEX;
        n = n * 10 + (key.text[i] - '0');
    }
    return n < NOT_AN_INDEX ? n : NOT_AN_INDEX;
}

static bool is_in_literal_order(RillValue dict) {
    for (size_t i = 1; i < rill_dict_count(dict); i++)
        if (rank_of_key(rill_dict_key(dict, i)) < rank_of_key(rill_dict_key(dict, i - 1)))
            return false;
    return true;
}

static int compare_words(const void *a, const void *b) {
    uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

RillValue rill_dict_in_literal_order(RillValue dict) {
    if (is_in_literal_order(dict)) return dict;
    size_t count = rill_dict_count(dict);
    uint64_t *order = rill_alloc_bytes(count * sizeof *order); // A rank, then a slot.
    for (size_t i = 0; i < count; i++) order[i] = rank_of_key(rill_dict_key(dict, i)) << 32 | i;
    qsort(order, count, sizeof *order, compare_words);

    RillDictBuilder *builder = rill_dict_builder();
    for (size_t i = 0; i < count; i++) {
        uint32_t slot = (uint32_t)order[i];
        rill_dict_put(builder, rill_dict_key(dict, slot), rill_dict_value(dict, slot));
    }
    dict.dict = rill_dict_take(builder);
    return dict;
}

RillValue rill_rare_dict_of(const RillShape *shape, RillArgs values) {
    RillDict *dict = rill_dict_new(shape);
    for (size_t i = 0; i < values.count; i++) dict->values[i] = values.items[i];
    return rill_dict_view(dict);
}
