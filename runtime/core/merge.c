// merge.c: col::merge. Records are merged by the million, so the shapes that result are remembered.
#include "core/dict.h"
#include "core/list.h"

enum { REMEMBERED = 64, MOST_REMEMBERED_KEYS = 64 };

typedef struct {
    uint64_t first_id, second_id;
    const RillShape *merged;
} Merger;

// A cache whose entries never change, so that threads need no lock.
static const Merger *_Atomic remembered[REMEMBERED];

static const RillShape *unite(const RillShape *first, const RillShape *second) {
    RillListBuilder added = {0};
    for (size_t i = 0; i < second->count; i++)
        if (rill_shape_find(first, second->keys[i]) < 0) rill_list_add(&added, second->keys[i]);
    if (added.count == 0) return first;

    RillValue *keys = rill_new_items(first->count + added.count);
    rill_unpack(keys, rill_list_view(first->keys, first->count));
    rill_unpack(keys + first->count, rill_list_built(&added));
    return rill_shape_of(keys, first->count + added.count);
}

static const RillShape *merged_shape(const RillShape *first, const RillShape *second) {
    if (first->count + second->count > MOST_REMEMBERED_KEYS) return unite(first, second);
    size_t place = (first->id * 31 + second->id) % REMEMBERED;
    const Merger *known = remembered[place];
    if (known && known->first_id == first->id && known->second_id == second->id)
        return known->merged;

    Merger *merger = rill_new(sizeof *merger);
    *merger = (Merger){first->id, second->id, unite(first, second)};
    remembered[place] = merger;
    return merger->merged;
}

RillValue rill_fn_col_merge(RillAt at, RillArgs args) {
    (void)at;
    const RillDict *first = args.items[0].dict, *second = args.items[1].dict;
    RillDict *merged = rill_dict_new(merged_shape(first->shape, second->shape));
    rill_unpack(merged->values, rill_list_view(first->values, first->shape->count));
    for (size_t i = 0; i < second->shape->count; i++)
        merged->values[rill_shape_find(merged->shape, second->shape->keys[i])] = second->values[i];
    return rill_dict_seal(merged);
}
