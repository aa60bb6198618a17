// The functions of `col::` that make a dict.
#include "core/dict.h"
#include "core/list.h"
#include "core/text.h"
#include "flow/body.h"
#include "flow/cursor.h"

#include <rill/fillers.h>
#include <rill/groups.h>

typedef struct {
    RillAt at;
    RillOperatorBody key;
    RillCursor *cursor;
    RillGroups *groups;
    RillValue element;
} Grouping;

static Grouping start_grouping(RillAt at, const char *function, RillArgs args) {
    RillOperatorBody key = rill_body_of(at, function, args.items[1]);
    return (Grouping){at, key, rill_cursor_open(at, args.items[0]), rill_groups(), {0}};
}

// The next element's key, or unset once the input has ended and been closed.
static inline RillValue next_key(Grouping *grouping) {
    grouping->element = rill_pull(grouping->cursor);
    if (!rill_is_set(grouping->element)) {
        rill_cursor_close(grouping->cursor);
        return rill_unset();
    }
    rill_poll(grouping->at);
    return rill_apply(grouping->at, grouping->key, grouping->element, rill_unset());
}

// The slot of the next element's group, or NULL at the end.
static inline RillValue *next_slot(Grouping *grouping) {
    RillValue key = next_key(grouping);
    return rill_is_set(key) ? rill_group(grouping->at, grouping->groups, key) : NULL;
}

RillValue rill_fn_col_count_by(RillAt at, RillArgs args) {
    Grouping grouping = start_grouping(at, "col::count_by", args);
    for (RillValue key; rill_is_set(key = next_key(&grouping));)
        rill_group_count(at, grouping.groups, key);
    return rill_groups_finish(grouping.groups);
}

RillValue rill_fn_col_fold_by(RillAt at, RillArgs args) {
    RillOperatorBody body = rill_folding_body_of(at, "col::fold_by", args.items[3]);
    Grouping grouping = start_grouping(at, "col::fold_by", args);
    for (RillValue *slot; (slot = next_slot(&grouping));)
        *slot = rill_apply(at, body, grouping.element, rill_is_set(*slot) ? *slot : args.items[2]);
    return rill_groups_finish(grouping.groups);
}

static void distribute(RillValue elements, const double *numbers, RillValue *lists, size_t size) {
    for (size_t i = 0; i < rill_length(elements); i++) {
        RillValue *list = &lists[(int64_t)numbers[i]];
        rill_copy_bytes((char *)list->text + rill_length(*list) * size, elements.text + i * size,
                        size);
        list->head += RILL_HEAD(0, 1);
    }
}

RillValue rill_partition(RillValue elements, RillValue numbers, RillValue counts,
                         RillLayout layout) {
    RillValue *lists = rill_new_items(rill_dict_count(counts));
    char *next = rill_filler((int64_t)rill_length(elements), false, layout).storage;
    for (size_t i = 0; i < rill_dict_count(counts); i++) {
        lists[i] = (RillValue){RILL_LIST | layout.flags, {.text = next}};
        next += (size_t)rill_dict_value(counts, i).number * layout.size;
    }
    distribute(elements, numbers.numbers, lists, layout.size);
    return rill_list_view(lists, rill_dict_count(counts));
}

RillValue rill_with_values(RillValue counts, RillValue lists) {
    RillDict *dict = rill_dict_new(counts.dict->shape);
    for (size_t i = 0; i < rill_length(lists); i++) dict->values[i] = lists.items[i];
    return rill_dict_view(dict);
}

RillValue rill_fn_col_group_by(RillAt at, RillArgs args) {
    Grouping grouping = start_grouping(at, "col::group_by", args);
    RillListBuilder elements = {0}, numbers = {0};
    for (RillValue *slot; (slot = next_slot(&grouping));) {
        rill_list_add(&elements, grouping.element);
        rill_list_add_number(&numbers, (double)rill_join_group(grouping.groups, slot));
    }
    RillValue all = rill_list_finish(&elements), counts = rill_groups_finish(grouping.groups);
    return rill_with_values(
        counts, rill_partition(all, rill_list_finish(&numbers), counts, rill_layout_of(all)));
}

void rill_group_entry(RillAt at, RillGroups *groups, RillValue entry) {
    RillValue key = rill_unset(), value = rill_unset();
    if (rill_is(entry, RILL_IS(LIST) | RILL_IS(TUPLE)) && rill_length(entry) == 2) {
        key = rill_item(entry, 0);
        value = rill_item(entry, 1);
    } else if (rill_is(entry, RILL_IS(DICT) | RILL_IS(ORDERED))) {
        key = rill_dict_get(entry, RILL_TEXT("key"));
        value = rill_dict_get(entry, RILL_TEXT("value"));
    }
    if (!rill_is_set(key) || !rill_is_set(value)) {
        RillValue text = rill_excerpt(rill_to_string(at, entry));
        rill_halt(at, RILL_TYPE_MISMATCH,
                  "`col::from_entries` needs pairs or `dict[key: …, value: …]`, got this %s: %.*s",
                  rill_type_name(entry), RILL_SPELL(text));
    }
    *rill_group(at, groups, key) = value;
}

RillValue rill_fn_col_from_entries(RillAt at, RillArgs args) {
    RillGroups *groups = rill_groups();
    RillCursor *cursor = rill_cursor_open(at, args.items[0]);
    for (RillValue entry; rill_is_set(entry = rill_pull(cursor));)
        rill_group_entry(at, groups, entry);
    rill_cursor_close(cursor);
    return rill_groups_finish(groups);
}
