// The length field of a wide number holds one bit that says how, then the rest:
//   0  how far the integer's magnitude is from the double's, plus a bias that makes it positive;
//   1  for an integer too long for that, the index of its digits in a table.
#include "lang/big_integer.h"

#include "core/dict.h"
#include "core/list.h"
#include "core/text.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

typedef unsigned __int128 Magnitude;

// Below 10^29, doubles are less than 2^45 apart.
enum { MOST_DIGITS_BY_DISTANCE = 29, IN_TABLE = 1 };
static const int64_t BIAS = (int64_t)1 << 45;

// Equal digits get the same index, and are kept until the program ends.
static struct {
    pthread_mutex_t lock;
    RillDictBuilder *indexes;
    RillListBuilder digits;
} table = {.lock = PTHREAD_MUTEX_INITIALIZER};

static RillValue wide(double nearest, uint64_t recall) {
    return (RillValue){RILL_HEAD(RILL_NUMBER | RILL_WIDE, recall), {.number = nearest}};
}

static RillValue through_table(RillValue digits) {
    pthread_mutex_lock(&table.lock);
    if (!table.indexes) table.indexes = rill_dict_builder();
    RillValue *slot = rill_dict_slot(table.indexes, digits);
    if (!rill_is_set(*slot)) {
        *slot = rill_number((double)table.digits.count);
        rill_list_push(&table.digits, rill_string_copy(digits));
    }
    uint64_t index = (uint64_t)slot->number;
    pthread_mutex_unlock(&table.lock);

    double nearest = strtod(rill_c_string((RillAt){0}, digits), NULL);
    return wide(nearest, index << 1 | IN_TABLE);
}

RillValue rill_integer_from_digits(RillValue digits) {
    bool negative = digits.text[0] == '-';
    if (rill_length(digits) - negative > MOST_DIGITS_BY_DISTANCE) return through_table(digits);

    Magnitude magnitude = 0;
    for (size_t i = negative; i < rill_length(digits); i++)
        magnitude = magnitude * 10 + (digits.text[i] - '0');
    double nearest = (double)magnitude, signed_nearest = negative ? -nearest : nearest;
    if (magnitude >> 53 == 0) return rill_number(signed_nearest);
    return wide(signed_nearest, (uint64_t)(magnitude + BIAS - (Magnitude)nearest) << 1);
}

static RillValue digits_in_table(size_t index) {
    pthread_mutex_lock(&table.lock);
    RillValue digits = ((const RillValue *)table.digits.storage)[index];
    pthread_mutex_unlock(&table.lock);
    return digits;
}

RillValue rill_wide_digits(RillValue wide) {
    uint64_t recall = rill_length(wide);
    if (recall & IN_TABLE) return digits_in_table(recall >> 1);

    char *end = rill_new_text(MOST_DIGITS_BY_DISTANCE + 1) + MOST_DIGITS_BY_DISTANCE + 1;
    char *start = end;
    Magnitude magnitude = (Magnitude)fabs(wide.number) + (recall >> 1) - BIAS;
    for (; magnitude; magnitude /= 10) *--start = (char)('0' + magnitude % 10);
    if (wide.number < 0) *--start = '-';
    return rill_string_view(start, end - start, true);
}

int rill_wide_order(RillValue a, RillValue b) {
    if (a.number != b.number) return a.number < b.number ? -1 : 1;
    if (a.head == b.head) return 0;

    RillValue left = rill_wide_digits(a), right = rill_wide_digits(b);
    bool smaller = rill_length(left) == rill_length(right)
                       ? memcmp(left.text, right.text, rill_length(left)) < 0
                       : rill_length(left) < rill_length(right);
    return smaller == (a.number > 0) ? -1 : 1;
}
