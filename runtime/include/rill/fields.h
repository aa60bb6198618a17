// fields.h: the fields of `text.split(separator)`, without the list. For emitted C.
//
// One scan marks where the fields end, and each access then only counts marks. What the marks do
// not reach is found by searching.
#ifndef RILL_FIELDS_H
#define RILL_FIELDS_H

#include <rill/generated.h>

// A bit for each separator in the first bytes of a text, and one for its end if that is among them.
__extension__ typedef unsigned __int128 RillMarks;
enum { RILL_MARKED_BYTES = 128 };

// The separator is one byte long.
__attribute__((pure)) RillMarks rill_marks(RillValue text, RillValue separator);
// The length of the list. The separator is not empty.
int64_t rill_search_field_count(RillValue text, RillValue separator);
// The list's element of that index, or the halt for there being none.
RillValue rill_search_field(RillAt at, RillValue text, RillValue separator, int64_t index);

static inline int64_t rill_field_count(RillValue text, RillValue separator, RillMarks marks) {
    if (rill_length(text) >= RILL_MARKED_BYTES) return rill_search_field_count(text, separator);
    return __builtin_popcountll((uint64_t)marks) + __builtin_popcountll((uint64_t)(marks >> 64));
}

static inline size_t rill_first_mark(RillMarks marks) {
    uint64_t low = (uint64_t)marks, high = (uint64_t)(marks >> 64);
    return (size_t)(low ? __builtin_ctzll(low) : 64 + __builtin_ctzll(high));
}

static inline size_t rill_last_mark(RillMarks marks) {
    uint64_t low = (uint64_t)marks, high = (uint64_t)(marks >> 64);
    return (size_t)(high ? 127 - __builtin_clzll(high) : 63 - __builtin_clzll(low));
}

static inline RillValue rill_text_between(RillValue text, size_t start, size_t end) {
    return rill_string_view(text.text + start, end - start, text.head & RILL_ASCII);
}

// These two give unset for a field that the marks do not reach.
static inline RillValue rill_field_after(RillValue text, RillMarks marks, int64_t passed) {
#pragma GCC unroll 16
    for (int64_t i = 1; i < passed; i++) marks &= marks - 1;
    RillMarks later = passed > 0 ? marks & (marks - 1) : marks;
    if (RILL_UNLIKELY(!later)) return rill_unset();
    size_t start = passed > 0 ? rill_first_mark(marks) + 1 : 0;
    return rill_text_between(text, start, rill_first_mark(later));
}

static inline RillValue rill_field_before(RillValue text, RillMarks marks, int64_t passed) {
    for (; passed > 0 && marks; passed--) marks ^= (RillMarks)1 << rill_last_mark(marks);
    if (RILL_UNLIKELY(!marks || rill_length(text) >= RILL_MARKED_BYTES)) return rill_unset();
    size_t end = rill_last_mark(marks);
    RillMarks earlier = marks ^ (RillMarks)1 << end;
    return rill_text_between(text, earlier ? rill_last_mark(earlier) + 1 : 0, end);
}

static inline RillValue rill_marked_field(RillAt at, RillValue text, RillValue separator,
                                          RillMarks marks, int64_t index) {
    RillValue field = index < 0                   ? rill_field_before(text, marks, -1 - index)
                      : index < RILL_MARKED_BYTES ? rill_field_after(text, marks, index)
                                                  : rill_unset();
    return rill_is_set(field) ? field : rill_search_field(at, text, separator, index);
}

#endif
