// The functions of `col::` that give one value: sum, min and max.
#include "flow/reduce.h"

#include "core/failure.h"
#include "flow/cursor.h"
#include "lang/compare.h"

void rill_fail_element(RillAt at, const char *function, RillKinds expected, RillValue element) {
    if (rill_kind(element) == RILL_INVALID) rill_fail_invalid(at, element);
    if (rill_kind(element) == RILL_STRING && expected == RILL_IS(NUMBER))
        rill_help("convert it first, with `-> number`");
    RillValue refusal =
        rill_invalid(at, RILL_TYPE_MISMATCH, "each element for `%s` must be %s, got %s", function,
                     rill_describe_kinds(expected), rill_type_name(element));
    rill_raise_over(element, refusal, false);
}

RillValue rill_fn_col_sum(RillAt at, RillArgs args) {
    RillValue items = args.items[0];
    double sum = 0;
    if (items.head & RILL_PACKED) {
        for (size_t i = 0; i < rill_length(items); i++) sum += items.numbers[i];
        return rill_number(sum);
    }
    RillCursor *cursor = rill_cursor_open(at, items);
    for (RillValue element; rill_is_set(element = rill_pull(cursor)); sum += element.number)
        if (rill_kind(element) != RILL_NUMBER)
            rill_fail_element(at, "col::sum", RILL_IS(NUMBER), element);
    rill_cursor_close(cursor);
    return rill_number(sum);
}

// The first of the elements that lie furthest in the direction of `sign`.
static RillValue extreme(RillAt at, const char *function, RillValue items, double sign) {
    RillCursor *cursor = rill_cursor_open(at, items);
    RillValue best = rill_pull(cursor);
    if (!rill_is_set(best))
        rill_halt(at, RILL_INVALID_INPUT, "`%s` needs at least one element, got none", function);
    if (!rill_is(best, RILL_ORDERABLE)) rill_fail_element(at, function, RILL_ORDERABLE, best);

    for (RillValue element; rill_is_set(element = rill_pull(cursor));) {
        double order;
        if (!rill_compare(at, element, best, &order))
            rill_fail_element(at, function, 1U << rill_kind(best), element);
        if (order * sign > 0) best = element;
    }
    rill_cursor_close(cursor);
    return best;
}

RillValue rill_fn_col_min(RillAt at, RillArgs args) {
    return extreme(at, "col::min", args.items[0], -1);
}

RillValue rill_fn_col_max(RillAt at, RillArgs args) {
    return extreme(at, "col::max", args.items[0], 1);
}
