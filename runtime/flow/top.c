// `col::top`. The elements that are kept form a heap with the weakest at its root, so most
// elements of a long input cost one comparison.
#include "core/list.h"
#include "flow/body.h"
#include "flow/cursor.h"
#include "flow/reduce.h"
#include "lang/compare.h"

#include <math.h>
#include <rill/top.h>
#include <string.h>

typedef struct {
    RillValue key, element;
    uint64_t arrival;
} Entry;

struct RillTop {
    Entry *heap;
    size_t count, capacity, most;
    uint64_t arrivals;
};

RillTop *rill_top(int64_t most) {
    RillTop *top = rill_new(sizeof *top);
    top->most = most;
    return top;
}

static bool is_nan(RillValue v) { return rill_kind(v) == RILL_NUMBER && isnan(v.number); }

// Whether `a` belongs after `b` in the result. `rill_top_admits` has seen that they can be ordered.
static bool is_weaker(RillAt at, const Entry *a, const Entry *b) {
    double order;
    if (a->key.head == RILL_NUMBER && b->key.head == RILL_NUMBER) {
        order = a->key.number - b->key.number;
    } else {
        rill_compare(at, a->key, b->key, &order);
    }
    if (isnan(order)) order = is_nan(b->key) - is_nan(a->key);
    return order == 0 ? a->arrival > b->arrival : order < 0;
}

// Puts `entry` in place of the root, and moves it down to where it belongs.
static void replace_root(RillAt at, RillTop *top, Entry entry) {
    size_t place = 0;
    for (size_t child; (child = 2 * place + 1) < top->count; place = child) {
        if (child + 1 < top->count && is_weaker(at, &top->heap[child + 1], &top->heap[child]))
            child++;
        if (!is_weaker(at, &top->heap[child], &entry)) break;
        top->heap[place] = top->heap[child];
    }
    top->heap[place] = entry;
}

static void insert(RillAt at, RillTop *top, Entry entry) {
    if (top->count == top->capacity) {
        top->capacity = 2 * top->capacity + 16;
        Entry *larger = rill_new(rill_array_size(top->capacity, sizeof *larger));
        if (top->count) memcpy(larger, top->heap, top->count * sizeof *larger);
        top->heap = larger;
    }
    size_t place = top->count++;
    for (; place > 0 && is_weaker(at, &entry, &top->heap[(place - 1) / 2]); place = (place - 1) / 2)
        top->heap[place] = top->heap[(place - 1) / 2];
    top->heap[place] = entry;
}

bool rill_top_admits(RillAt at, const RillTop *top, RillValue key) {
    RillKinds expected = top->count ? 1U << rill_kind(top->heap[0].key) : RILL_ORDERABLE;
    if (!rill_is(key, expected)) rill_fail_element(at, "col::top", expected, key);
    if (top->count < top->most) return true;
    return top->count > 0 &&
           is_weaker(at, &top->heap[0], &(Entry){.key = key, .arrival = top->arrivals});
}

void rill_top_add(RillAt at, RillTop *top, RillValue key, RillValue element) {
    (top->count < top->most ? insert : replace_root)(at, top,
                                                     (Entry){key, element, top->arrivals++});
}

RillValue rill_top_finish(RillAt at, RillTop *top) {
    size_t count = top->count;
    RillValue *elements = rill_new_items(count);
    while (top->count > 0) {
        elements[--top->count] = top->heap[0].element;
        replace_root(at, top, top->heap[top->count]);
    }
    return rill_list(elements, count);
}

RillValue rill_fn_col_top(RillAt at, RillArgs args) {
    RillTop *top = rill_top(rill_count_argument(at, "col::top", "count", args.items[1], 0));
    bool has_key = rill_is_set(rill_arg(args, 2));
    RillOperatorBody key =
        has_key ? rill_body_of(at, "col::top", args.items[2]) : (RillOperatorBody){0};
    RillCursor *cursor = rill_cursor_open(at, args.items[0]);
    for (RillValue element; rill_is_set(element = rill_pull(cursor));) {
        rill_poll(at);
        RillValue rank = has_key ? rill_apply(at, key, element, rill_unset()) : element;
        if (rill_top_admits(at, top, rank)) rill_top_add(at, top, rank, element);
    }
    rill_cursor_close(cursor);
    return rill_top_finish(at, top);
}
