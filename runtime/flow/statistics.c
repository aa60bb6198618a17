// `col::count`, `col::mean` and `col::quantile`.
#include "core/list.h"
#include "flow/reduce.h"
#include "flow/stage.h"
#include "lang/format.h"

#include <math.h>

RillValue rill_fn_col_count(RillAt at, RillArgs args) {
    RillValue items = args.items[0];
    if (rill_kind(items) == RILL_LIST && !rill_is_deferred(items))
        return rill_number((double)rill_length(items));
    RillCursor *cursor = rill_cursor_open(at, items);
    int64_t count = 0;
    while (rill_is_set(rill_pull(cursor))) count++;
    rill_cursor_close(cursor);
    return rill_number((double)count);
}

// False at the end.
static inline bool pull_number(RillAt at, const char *function, RillCursor *cursor,
                               double *number) {
    RillValue element = rill_pull(cursor);
    if (!rill_is_set(element)) return false;
    if (rill_kind(element) != RILL_NUMBER)
        rill_fail_element(at, function, RILL_IS(NUMBER), element);
    *number = element.number;
    return true;
}

static _Noreturn void fail_empty(RillAt at, const char *function) {
    rill_halt(at, RILL_INVALID_INPUT, "`%s` needs at least one element, got none", function);
}

// It adds in order, so that it gives exactly `col::sum` divided by `col::count`.
RillValue rill_fn_col_mean(RillAt at, RillArgs args) {
    RillCursor *cursor = rill_cursor_open(at, args.items[0]);
    double sum = 0;
    int64_t count = 0;
    for (double number; pull_number(at, "col::mean", cursor, &number); count++) sum += number;
    rill_cursor_close(cursor);
    if (count == 0) fail_empty(at, "col::mean");
    return rill_number(sum / (double)count);
}

// Reorders the numbers so that the one of that rank is in its sorted place, with none greater
// before it and none less after it. Pivots are picked at random, so no order of input is slow.
static void select_rank(double *numbers, ptrdiff_t count, ptrdiff_t rank) {
    uint64_t dice = count;
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        dice = dice * UINT64_C(6364136223846793005) + 1;
        double pivot = numbers[low + (dice >> 16) % (high - low + 1)];
        ptrdiff_t left = low, right = high;
        while (left <= right) {
            while (numbers[left] < pivot) left++;
            while (numbers[right] > pivot) right--;
            if (left > right) break;
            double swapped = numbers[left];
            numbers[left++] = numbers[right];
            numbers[right--] = swapped;
        }
        if (right < rank) low = left;
        if (rank < left) high = right;
    }
}

static double interpolate_rank(double *numbers, size_t count, double position) {
    size_t rank = (size_t)position;
    select_rank(numbers, (ptrdiff_t)count, (ptrdiff_t)rank);
    double below = numbers[rank], above = INFINITY, fraction = position - (double)rank;
    if (fraction == 0) return below;
    for (size_t i = rank + 1; i < count; i++) above = numbers[i] < above ? numbers[i] : above;
    if (isinf(above - below)) return below * (1 - fraction) + above * fraction;
    return above == below ? below : below + (above - below) * fraction;
}

RillValue rill_fn_col_quantile(RillAt at, RillArgs args) {
    double q = args.items[1].number;
    if (!(q >= 0 && q <= 1)) {
        rill_help("the median is 0.5, and the 95th percentile 0.95");
        rill_halt(at, RILL_INVALID_INPUT,
                  "the `q` of `col::quantile` must be from 0 to 1, got %.*s",
                  RILL_SPELL(rill_quote(args.items[1])));
    }
    RillListBuilder numbers = {0};
    bool has_nan = false;
    RillCursor *cursor = rill_cursor_open(at, args.items[0]);
    for (double number; pull_number(at, "col::quantile", cursor, &number); has_nan |= isnan(number))
        rill_list_push(&numbers, rill_number(number));
    rill_cursor_close(cursor);
    if (numbers.count == 0) fail_empty(at, "col::quantile");
    if (has_nan) return rill_number(NAN);
    RILL_ASSERT(!numbers.boxed);
    return rill_number(
        interpolate_rank(numbers.storage, numbers.count, q * (double)(numbers.count - 1)));
}
