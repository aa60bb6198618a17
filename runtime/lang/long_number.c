// The length field of a wide number has a Recall in its two lowest bits, which says what the rest
// of it holds. Only numbers of some thirty digits need the table, so a stream of IDs or of
// timestamps in nanoseconds takes no memory.
#include "lang/long_number.h"

#include "core/dict.h"
#include "core/list.h"
#include "core/text.h"
#include "lang/number.h"

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

typedef unsigned __int128 Magnitude;

typedef enum {
    // An integer: how far its magnitude is from the double's, plus a bias that makes that positive.
    BY_DISTANCE,
    // A decimal: its number of places, and the lowest bits of its digits read as an integer. The
    // double, written with as many places, is near enough to give the other bits.
    BY_LOW_BITS,
    // The index of its digits in a table.
    IN_TABLE
} Recall;

enum {
    RECALL_BITS = 2,
    PLACES_BITS = 6,
    LOW_BITS = 40,
    MOST_DIGITS_BY_DISTANCE = 29, // Below 10^29, doubles are less than 2^45 apart.
    MOST_DIGITS_BY_LOW_BITS = 27, // Below 10^27, one part in 2^53 is less than 2^39.
    EXACT_DIGITS = 15,            // So many always survive a trip through a double,
    PRINTED_DIGITS = 17           // and a double never prints with more than these.
};
static const int64_t BIAS = (int64_t)1 << 45;

// Equal digits get the same index, and are kept until the program ends.
static struct {
    pthread_mutex_t lock;
    RillDictBuilder *indexes;
    RillListBuilder digits;
} table = {.lock = PTHREAD_MUTEX_INITIALIZER};

static RillValue wide(double nearest, Recall recall, uint64_t rest) {
    return (RillValue){RILL_HEAD(RILL_NUMBER | RILL_WIDE, rest << RECALL_BITS | recall),
                       {.number = nearest}};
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
    return wide(nearest, IN_TABLE, index);
}

// The digits of a text, with any point left out, as one integer.
static Magnitude magnitude_of(const char *text, size_t length) {
    Magnitude magnitude = 0;
    for (size_t i = 0; i < length; i++)
        if (text[i] != '.') magnitude = magnitude * 10 + (text[i] - '0');
    return magnitude;
}

RillValue rill_integer_from_digits(RillValue digits) {
    bool negative = digits.text[0] == '-';
    if (rill_length(digits) - negative > MOST_DIGITS_BY_DISTANCE) return through_table(digits);

    Magnitude magnitude = magnitude_of(digits.text + negative, rill_length(digits) - negative);
    double nearest = (double)magnitude, signed_nearest = negative ? -nearest : nearest;
    if (magnitude >> 53 == 0) return rill_number(signed_nearest);
    return wide(signed_nearest, BY_DISTANCE, (uint64_t)(magnitude + BIAS - (Magnitude)nearest));
}

// Decimals

bool rill_prints_as(double magnitude, uint64_t digits, int64_t decimals) {
    enum { MOST_DECIMALS = 19, MANTISSA_BITS = 53 };
    int exponent;
    uint64_t mantissa = (uint64_t)(frexp(magnitude, &exponent) * 0x1p53), scale = 1;
    int shift = MANTISSA_BITS - exponent;
    if (decimals < 1 || decimals > MOST_DECIMALS || shift < 1 || shift > 63) return false;
    for (int64_t i = 0; i < decimals; i++) scale *= 10;

    // In units such that neighbouring doubles are `scale` apart, and neighbouring numerals `step`.
    __int128 step = (__int128)1 << shift;
    __int128 excess = (__int128)digits * step - (__int128)mantissa * scale;
    bool is_nearest = 2 * excess < step && 2 * excess > -step;
    __int128 shorter_below = excess - (__int128)(digits % 10) * step;
    __int128 shorter_above = shorter_below + 10 * step;
    return is_nearest && -2 * shorter_below > (__int128)scale &&
           2 * shorter_above > (__int128)scale;
}

// The magnitude 0.DIGITS × 10^point, where the digits neither start nor end with a zero.
typedef struct {
    RillValue digits;
    int64_t point;
} Significand;

// The numeral's double is finite and not zero, which bounds the exponent.
static Significand significand_of(RillValue numeral) {
    const char *p = numeral.text, *end = p + rill_length(numeral);
    RillText digits = {0};
    int64_t point = 0, exponent = 0;
    bool is_fraction = false;
    for (p += *p == '-'; p < end && (*p | 0x20) != 'e'; p++) {
        if (*p == '.') {
            is_fraction = true;
        } else if (*p == '0' && digits.length == 0) {
            point -= is_fraction;
        } else {
            rill_text_add_char(&digits, *p);
            point += !is_fraction;
        }
    }
    while (digits.length > 0 && digits.data[digits.length - 1] == '0') digits.length--;
    bool is_negative = p < end && p[1] == '-';
    for (; p < end; p++)
        if (*p >= '0' && *p <= '9') exponent = exponent * 10 + (*p - '0');
    return (Significand){rill_text_finish(&digits), point + (is_negative ? -exponent : exponent)};
}

static RillValue written_out(bool negative, Significand number) {
    int64_t count = (int64_t)rill_length(number.digits);
    RillText text = {0};
    if (negative) rill_text_add_char(&text, '-');
    for (int64_t i = number.point > 0 ? 0 : number.point - 1; i < count || i < number.point; i++) {
        if (i == number.point) rill_text_add_char(&text, '.');
        rill_text_add_char(&text, i >= 0 && i < count ? number.digits.text[i] : '0');
    }
    return rill_text_finish(&text);
}

static bool is_printed_so(Significand number, double nearest) {
    char text[RILL_NUMBER_TEXT_SIZE];
    Significand printed =
        significand_of(rill_string_view(text, rill_number_text(text, nearest), true));
    return printed.point == number.point && rill_same_string(printed.digits, number.digits);
}

RillValue rill_decimal_from_numeral(RillValue numeral, double nearest) {
    if (nearest == 0) return rill_number(nearest);
    Significand number = significand_of(numeral);
    size_t count = rill_length(number.digits);
    if (count <= EXACT_DIGITS || (count <= PRINTED_DIGITS && is_printed_so(number, nearest)))
        return rill_number(nearest);

    int64_t places = (int64_t)count - number.point;
    if (places <= 0) return rill_integer_from_digits(written_out(nearest < 0, number));
    if (count > MOST_DIGITS_BY_LOW_BITS || places >> PLACES_BITS)
        return through_table(written_out(nearest < 0, number));
    uint64_t low = (uint64_t)magnitude_of(number.digits.text, count) % ((uint64_t)1 << LOW_BITS);
    return wide(nearest, BY_LOW_BITS, low << PLACES_BITS | (uint64_t)places);
}

// Recalling the digits

static RillValue digits_in_table(size_t index) {
    pthread_mutex_lock(&table.lock);
    RillValue digits = ((const RillValue *)table.digits.storage)[index];
    pthread_mutex_unlock(&table.lock);
    return digits;
}

static Magnitude recall_by_low_bits(double magnitude, int places, uint64_t low) {
    char text[MOST_DIGITS_BY_LOW_BITS + (1 << PLACES_BITS) + 4];
    Magnitude near = magnitude_of(text, snprintf(text, sizeof text, "%.*f", places, magnitude));
    uint64_t range = (uint64_t)1 << LOW_BITS, ahead = (low - (uint64_t)near) % range;
    return ahead < range / 2 ? near + ahead : near - (range - ahead);
}

RillValue rill_wide_digits(RillValue wide) {
    Recall recall = rill_length(wide) % (1 << RECALL_BITS);
    uint64_t rest = rill_length(wide) >> RECALL_BITS;
    if (recall == IN_TABLE) return digits_in_table(rest);

    int places = recall == BY_LOW_BITS ? (int)(rest % (1 << PLACES_BITS)) : 0;
    Magnitude magnitude = places
                              ? recall_by_low_bits(fabs(wide.number), places, rest >> PLACES_BITS)
                              : (Magnitude)fabs(wide.number) + rest - BIAS;
    char digits[MOST_DIGITS_BY_DISTANCE], *end = digits + sizeof digits, *start = end;
    for (; magnitude; magnitude /= 10) *--start = (char)('0' + magnitude % 10);
    Significand number = {rill_string_view(start, end - start, true), end - start - places};
    return written_out(wide.number < 0, number);
}

static size_t whole_length(RillValue digits) {
    const char *point = memchr(digits.text, '.', rill_length(digits));
    return point ? (size_t)(point - digits.text) : rill_length(digits);
}

int rill_wide_order(RillValue a, RillValue b) {
    if (a.number != b.number) return a.number < b.number ? -1 : 1;
    if (a.head == b.head) return 0;

    RillValue left = rill_wide_digits(a), right = rill_wide_digits(b);
    bool smaller = whole_length(left) == whole_length(right)
                       ? rill_string_compare(left, right) < 0
                       : whole_length(left) < whole_length(right);
    return smaller == (a.number > 0) ? -1 : 1;
}
