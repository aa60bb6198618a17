// shortlist.c: a sort of which only the first few elements are wanted, in memory for about those.
//
// Whenever enough elements have gathered, they are sorted and cut down to the number wanted. The
// last key that is left is a bar: no later element that is not below it can be among the first.
#include "core/list.h"
#include "core/text.h"

#include <math.h>
#include <rill/top.h>

enum { LEAST_SPARE = 1024 };

struct RillShortlist {
    RillListBuilder items, keys;
    size_t most, width, columns; // `width` is as for `rill_sort_by_keys`.
    const RillValue *bar;        // One value for each column; NULL until the first cut.
    // Some keys have no plain order with the others. All are then kept, for the sort to judge.
    bool is_irregular;
};

RillShortlist *rill_shortlist(int64_t most, int64_t width) {
    RillShortlist *list = rill_new(sizeof *list);
    *list = (RillShortlist){.most = most, .width = width, .columns = width ? width : 1};
    return list;
}

static bool have_plain_order(RillValue a, RillValue b) {
    if (rill_kind(a) == RILL_STRING) return rill_kind(b) == RILL_STRING;
    return a.head == b.head && (a.head == RILL_NUMBER || a.head == RILL_DATETIME) &&
           isfinite(a.number);
}

static double order_of(RillValue a, RillValue b) {
    return rill_kind(a) == RILL_STRING ? rill_string_compare(a, b) : a.number - b.number;
}

// Of equal keys the earlier comes first, so one that only equals the bar is out.
bool rill_shortlist_admits(const RillShortlist *list, RillArgs key) {
    if (!list->bar || list->is_irregular) return true;
    double order = 0;
    for (size_t i = 0; i < key.count; i++) {
        if (!have_plain_order(key.items[i], list->bar[i])) return true;
        if (order == 0) order = order_of(key.items[i], list->bar[i]);
    }
    return order < 0;
}

static void cut_down(RillAt at, RillShortlist *list) {
    RillValue items = rill_list_finish(&list->items), keys = rill_list_finish(&list->keys);
    size_t count = rill_length(items);
    double *places = rill_new_numbers(count);
    for (size_t i = 0; i < count; i++) places[i] = (double)i;
    RillListBuilder spent = {0};
    rill_list_add_all(&spent, keys);
    RillValue order = rill_sort_by_keys(at, rill_packed_view(places, count),
                                        rill_list_finish(&spent), (int64_t)list->width);

    list->items = list->keys = (RillListBuilder){0};
    for (size_t i = 0; i < list->most; i++) {
        size_t place = (size_t)order.numbers[i];
        RillValue key = rill_sublist(keys, place * list->columns, list->columns);
        rill_list_add(&list->items, rill_item(items, place));
        rill_list_add_all(&list->keys, key);
        if (i == list->most - 1) list->bar = rill_boxed_items(key);
    }
}

void rill_shortlist_add(RillAt at, RillShortlist *list, RillValue element, RillArgs key) {
    rill_list_add(&list->items, element);
    for (size_t i = 0; i < key.count; i++) {
        rill_list_add(&list->keys, key.items[i]);
        list->is_irregular |=
            !have_plain_order(key.items[i], rill_item(rill_list_so_far(&list->keys), i));
    }
    if (list->items.count >= 2 * list->most + LEAST_SPARE && !list->is_irregular)
        cut_down(at, list);
}

RillValue rill_shortlist_sorted(RillAt at, RillShortlist *list) {
    return rill_sort_by_keys(at, rill_list_finish(&list->items), rill_list_finish(&list->keys),
                             (int64_t)list->width);
}
