#include "lang/regex/char_set.h"

#include "core/heap.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

enum { LAST_CODE_POINT = 0x10ffff, LAST_WITH_CASE = 0x1e943, SHARP_S = 0xdf };

// The index of the first range that ends at or after the code point.
static size_t place_of(const RillCharRange *ranges, size_t count, uint32_t code_point) {
    size_t low = 0;
    while (low < count) {
        size_t middle = (low + count) / 2;
        if (ranges[middle].last < code_point) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

bool rill_ranges_contain(const RillCharRange *ranges, size_t count, uint32_t code_point) {
    size_t place = place_of(ranges, count, code_point);
    return place < count && ranges[place].first <= code_point;
}

static void make_room(RillCharSet *set) {
    if (set->count < set->capacity) return;
    set->capacity = 2 * set->capacity + 4;
    RillCharRange *larger = rill_alloc_bytes(set->capacity * sizeof *larger);
    if (set->count) memcpy(larger, set->ranges, set->count * sizeof *larger);
    set->ranges = larger;
}

void rill_set_add(RillCharSet *set, uint32_t first, uint32_t last) {
    make_room(set);
    // The ranges from `start` up to `end` touch the new one, and become one with it.
    size_t start = place_of(set->ranges, set->count, first ? first - 1 : 0), end = start;
    for (; end < set->count && set->ranges[end].first <= last + 1; end++) {
        if (set->ranges[end].first < first) first = set->ranges[end].first;
        if (set->ranges[end].last > last) last = set->ranges[end].last;
    }
    memmove(set->ranges + start + 1, set->ranges + end, (set->count - end) * sizeof *set->ranges);
    set->ranges[start] = (RillCharRange){first, last};
    set->count += 1 - (end - start);
}

// Each list ends with an empty entry.
static const RillCharRange *ranges_of_class(int letter) {
    static const RillCharRange digits[] = {{'0', '9'}, {0, 0}};
    static const RillCharRange word[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0, 0}};
    static const RillCharRange line_ends[] = {{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}, {0, 0}};
    static const RillCharRange spaces[] = {{'\t', '\r'},
                                           {' ', ' '},
                                           {0xa0, 0xa0},
                                           {0x1680, 0x1680},
                                           {0x2000, 0x200a},
                                           {0x2028, 0x2029},
                                           {0x202f, 0x202f},
                                           {0x205f, 0x205f},
                                           {0x3000, 0x3000},
                                           {0xfeff, 0xfeff},
                                           {0, 0}};
    return letter == 'd' ? digits : letter == 'w' ? word : letter == 's' ? spaces : line_ends;
}

void rill_set_add_class(RillCharSet *set, char letter) {
    const RillCharRange *range = ranges_of_class(tolower(letter));
    if (!isupper(letter)) {
        for (; range->last; range++) rill_set_add(set, range->first, range->last);
        return;
    }
    uint32_t next = 0;
    for (; range->last; next = range++->last + 1) rill_set_add(set, next, range->first - 1);
    rill_set_add(set, next, LAST_CODE_POINT);
}

uint32_t rill_fold_case(uint32_t code_point) {
    if (code_point < 0x80) return toupper((int)code_point);
    // Nothing folds into ASCII, as `ſ` would, and `ß` has no capital of one letter.
    uint32_t upper = utf8proc_toupper((utf8proc_int32_t)code_point);
    return upper < 0x80 || code_point == SHARP_S ? code_point : upper;
}

static bool contains(const RillCharSet *set, uint32_t code_point) {
    return rill_ranges_contain(set->ranges, set->count, code_point);
}

void rill_set_add_other_cases(RillCharSet *set) {
    if (set->count == 0) return;
    uint32_t last = set->ranges[set->count - 1].last < 0x80 ? 'z' : LAST_WITH_CASE;
    // First the folded form of each member, then whatever else folds to one of those.
    for (uint32_t each = 'a'; each <= last; each++) {
        uint32_t folded = rill_fold_case(each);
        if (folded != each && contains(set, each)) rill_set_add(set, folded, folded);
    }
    for (uint32_t each = 'a'; each <= last; each++) {
        uint32_t folded = rill_fold_case(each);
        if (folded != each && contains(set, folded)) rill_set_add(set, each, each);
    }
}
