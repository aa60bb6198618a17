// sort.c: the operator `sort`. It computes the keys, has rank.c order them, and moves the elements.
#include "core/dict.h"
#include "core/list.h"
#include "flow/body.h"
#include "flow/rank.h"
#include "flow/share.h"
#include "flow/stage.h"

enum { PIECE_SIZE = 1 << 16 };

typedef struct {
    RillValue items, sorted;
    const RillRanked *rows;
    RillLayout layout;
} Gathering;

RILL_FAST void gather_between(const Gathering *gathering, size_t start, size_t end, size_t size) {
    char *sorted = (char *)gathering->sorted.object;
    for (size_t i = start; i < end; i++)
        rill_copy_bytes(sorted + i * size, gathering->items.text + gathering->rows[i].index * size,
                        size);
}

// The usual sizes get loops of their own.
static void gather_piece(void *data, size_t piece) {
    const Gathering gathering = *(const Gathering *)data;
    size_t start = piece * PIECE_SIZE,
           end = rill_minimum(start + PIECE_SIZE, rill_length(gathering.items));
    if (gathering.layout.size == sizeof(double)) {
        gather_between(&gathering, start, end, sizeof(double));
    } else if (gathering.layout.size == sizeof(RillValue)) {
        gather_between(&gathering, start, end, sizeof(RillValue));
    } else {
        gather_between(&gathering, start, end, gathering.layout.size);
    }
}

static RillValue gather(RillAt at, RillValue items, const RillRanked *rows, RillLayout layout) {
    size_t count = rill_length(items);
    RillValue sorted = rill_blank_list(count, layout);
    rill_share_work(at, (count - 1) / PIECE_SIZE + 1, gather_piece,
                    &(Gathering){items, sorted, rows, layout});
    return sorted;
}

// `spent` keys were made for this sort alone, so the result can take their place in memory.
static RillValue sort_by(RillAt at, RillValue items, RillValue keys, int64_t width, bool spent,
                         RillLayout layout) {
    size_t count = rill_length(items);
    if (count < 2) return items;
    RillCleanup of_rows, of_scratch;
    RillRanked *rows = rill_borrow_rows(count, &of_rows),
               *scratch = rill_borrow_rows(count, &of_scratch);
    rill_rank(at, keys, width, count, rows, scratch);
    rill_return_rows(&of_scratch);
    if (spent) rill_discard((void *)keys.object, rill_length(keys) * sizeof(double));
    RillValue sorted = gather(at, items, rows, layout);
    rill_return_rows(&of_rows);
    return sorted;
}

RillValue rill_sort_by_keys(RillAt at, RillValue items, RillValue keys, int64_t width) {
    return sort_by(at, items, keys, width, true, rill_layout_of(items));
}

RillValue rill_sort_rows(RillAt at, RillValue rows, RillValue keys, int64_t width,
                         RillLayout layout) {
    return sort_by(at, rows, keys, width, true, layout);
}

void rill_require_sort_key(RillAt at, RillValue key) {
    if (rill_kind(key) == RILL_NOTHING)
        rill_halt(at, RILL_INVALID_INPUT, "the key of `sort` has no value for an element");
}

// The operator

// The keys of the elements, which also go to `elements` unless that is NULL.
static RillValue compute_keys(RillAt at, RillValue items, RillValue closure,
                              RillListBuilder *elements) {
    RillOperatorBody body = rill_body_of(at, "sort", closure);
    RillListBuilder keys = {0};
    RillCursor *cursor = rill_cursor_open_hinted(at, items, RILL_HINT_KEYWORD);
    for (RillValue element; rill_is_set(element = rill_pull(cursor));) {
        rill_poll(at);
        RillValue key = rill_apply(at, body, element, rill_unset());
        rill_require_sort_key(at, key);
        rill_list_add(&keys, key);
        if (elements) rill_list_add(elements, element);
    }
    rill_cursor_close(cursor);
    return rill_list_finish(&keys);
}

static RillValue sort_dict(RillAt at, RillValue dict, RillValue closure) {
    size_t count = rill_dict_count(dict);
    RillValue keys = rill_kind(closure) == RILL_CLOSURE
                         ? compute_keys(at, dict, closure, NULL)
                         : rill_list_view(dict.dict->shape->keys, count);
    double *slots = rill_new_numbers(count);
    for (size_t i = 0; i < count; i++) slots[i] = (double)i;
    RillValue order =
        sort_by(at, rill_packed_view(slots, count), keys, 0, false, RILL_PACKED_LAYOUT);

    RillDictBuilder *sorted = rill_dict_builder();
    for (size_t i = 0; i < count; i++) {
        size_t slot = (size_t)order.numbers[i];
        rill_dict_put(sorted, rill_dict_key(dict, slot), rill_dict_value(dict, slot));
    }
    return rill_ordered_view(rill_dict_take(sorted));
}

RillValue rill_fn_sort(RillAt at, RillArgs args) {
    RillValue items = args.items[0], closure = rill_arg(args, 1);
    if (rill_is_given(closure) && rill_kind(closure) != RILL_CLOSURE) {
        rill_halt(at, RILL_TYPE_MISMATCH, "the key of `sort` must be a closure, got %s",
                  rill_type_name(closure));
    }
    if (rill_is(items, RILL_IS(DICT) | RILL_IS(ORDERED))) return sort_dict(at, items, closure);
    if (rill_is_given(closure) && rill_is_lazy(items)) {
        RillListBuilder elements = {0};
        RillValue keys = compute_keys(at, items, closure, &elements);
        return rill_sort_by_keys(at, rill_list_finish(&elements), keys, 0);
    }
    RillValue list = rill_elements(at, items, 0);
    RillValue keys = rill_is_given(closure) ? compute_keys(at, list, closure, NULL) : list;
    return sort_by(at, list, keys, 0, rill_is_given(closure), rill_layout_of(list));
}
