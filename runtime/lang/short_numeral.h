// short_numeral.h: the numbers that fill most columns, read without a loop.
#ifndef RILL_LANG_SHORT_NUMERAL_H
#define RILL_LANG_SHORT_NUMERAL_H

#include "core/short_text.h"

// A numeral of up to eight bytes, such as `404` or `-12.50`, read as one word. Columns mix lengths
// and signs at random, so any branch on those would often be mispredicted. False says only
// that this is no such numeral; it may still be a number.
static inline bool rill_read_short_numeral(RillValue numeral, double *n) {
    static const double scales[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
    const uint64_t each = 0x0101010101010101;
    size_t length = rill_length(numeral);
    uint64_t word;
    if (length > sizeof word || !rill_can_overread(numeral, sizeof word)) return false;
    memcpy(&word, numeral.text, sizeof word);
    bool negative = (word & 0xff) == '-';
    size_t count = length - negative;
    if (count == 0) return false;

    // The digits' values, moved to the top of the word, so that zeros come before them.
    word = (word ^ '0' * each) >> 8 * negative << (64 - 8 * count);
    // 1 in each byte that is no digit. There may be one, which must be a point, and not alone.
    uint64_t point = (((word + 0x76 * each) | word) & 0x80 * each) >> 7;
    bool has_point = point != 0;
    if ((point & (point - 1)) | ((word & point * 0xff) ^ point * ('.' ^ '0')) |
        (count == has_point))
        return false;
    uint64_t before_point = point - has_point, after_point = ~(before_point | point * 0xff);
    word = (word & before_point) << 8 | (word & after_point);
    size_t decimals = (size_t)__builtin_clzll(point | (uint64_t)!has_point << 63) / 8;

    // Neighbours are joined into numbers of two digits, then of four, then of eight.
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
    int64_t digits = (uint32_t)(word * 10000 + (word >> 32));
    *n = (double)((digits ^ -(int64_t)negative) + negative) / scales[decimals];
    return true;
}

#endif
