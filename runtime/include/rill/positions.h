// positions.h: from an index, as a script gives it, to a position in a list. For emitted C.
//
// Each comes in three forms, for the three ways in which a number is held.
#ifndef RILL_POSITIONS_H
#define RILL_POSITIONS_H

#include <rill/tagged.h>

// The index if it is natural, or else something beyond the end of any list.
RILL_FAST uint64_t rill_natural_integer(int64_t index) { return (uint64_t)index; }
RILL_FAST uint64_t rill_natural_double(double index) {
    int64_t whole;
    return RILL_LIKELY(rill_is_whole(index, &whole)) ? (uint64_t)whole : UINT64_MAX;
}
RILL_FAST uint64_t rill_natural_tagged(RillTagged index) {
    return (uint64_t)index.bits >> RILL_TAG_BITS | (uint64_t)index.bits << (64 - RILL_TAG_BITS);
}

// These are for slow paths, which are kept short.
RILL_FAST double rill_as_double_integer(int64_t n) { return (double)n; }
RILL_FAST double rill_as_double_double(double n) { return n; }
RILL_FAST double rill_as_double_tagged(RillTagged n) { return rill_untag_slowly(n); }

// The position of a negative index; -1 for any other.
RILL_SLOW_PATH int64_t rill_position_from_end(size_t length, double index);
// The halt of `list[index]`, or of the method of that name.
RILL_COLD _Noreturn void rill_fail_position(RillAt at, RillValue list, double index,
                                            const char *method);

// A negative constant is the usual way to the last elements, so that takes no call.
#define RILL_DEFINE_POSITIONS(form, Number)                                                        \
    RILL_FAST int64_t rill_find_position_##form(RillValue list, Number index) {                    \
        uint64_t position = rill_natural_##form(index), length = rill_length(list);                \
        if (RILL_LIKELY(position < length)) return (int64_t)position;                              \
        if (_Generic(index, int64_t : true, default : false))                                      \
            return position + length < length ? (int64_t)(position + length) : -1;                 \
        return rill_position_from_end(length, rill_as_double_##form(index));                       \
    }                                                                                              \
                                                                                                   \
    RILL_FAST int64_t rill_position_##form(RillAt at, RillValue list, Number index,                \
                                           const char *method) {                                   \
        uint64_t natural = rill_natural_##form(index);                                             \
        if (RILL_LIKELY(natural < rill_length(list))) return (int64_t)natural;                     \
        int64_t position = method ? -1 : rill_find_position_##form(list, index);                   \
        if (position < 0) rill_fail_position(at, list, rill_as_double_##form(index), method);      \
        return position;                                                                           \
    }

RILL_DEFINE_POSITIONS(integer, int64_t)
RILL_DEFINE_POSITIONS(double, double)
RILL_DEFINE_POSITIONS(tagged, RillTagged)

// -1 if the list has no such index.
#define RILL_FIND_POSITION(list, index) RILL_BY_NUMBER(index, rill_find_position)(list, index)
// Halts instead. The method, if one is named, takes no negative index.
#define RILL_POSITION(at, list, index, method)                                                     \
    RILL_BY_NUMBER(index, rill_position)(at, list, index, method)

RILL_FAST int64_t rill_natural_position(RillAt at, RillValue list, int64_t index) {
    if (RILL_UNLIKELY((uint64_t)index >= rill_length(list)))
        rill_fail_position(at, list, (double)index, NULL);
    return index;
}

// For a position that was looked for ahead of a loop. A macro, so that the index is converted only
// for the halt.
#define rill_require_found(at, list, index, position, method)                                      \
    (RILL_UNLIKELY((position) < 0 || ((method) != NULL && (index) < 0))                            \
         ? rill_fail_position(at, list, index, method)                                             \
         : (void)0)

// Where a slice starts or stops.
RILL_FAST int64_t rill_slice_bound(int64_t bound, int64_t length) {
    return bound < 0 ? rill_maximum(bound + length, 0) : rill_minimum(bound, length);
}

#endif
