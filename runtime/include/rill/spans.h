// spans.h: the rounds of a loop in which no check can fail. For emitted C.
//
// An index such as `$j - 1` moves in a straight line as the loop goes round, so the rounds in which
// it lies inside its list can be worked out first. They run in a copy of the loop without checks.
#ifndef RILL_SPANS_H
#define RILL_SPANS_H

#include <rill/tagged.h>

typedef struct {
    int64_t first, end;
} RillRounds;

// A number that the loop does not change, as an integer. Unless it is whole, and small enough for a
// product of two, no round is safe.
RILL_FAST int64_t rill_span_term_integer(RillRounds *span, int64_t term) {
    if (RILL_LIKELY(term == (int32_t)term)) return term;
    return span->end = 0;
}

RILL_FAST int64_t rill_span_term_double(RillRounds *span, double term) {
    int64_t whole;
    return rill_span_term_integer(span, rill_is_whole(term, &whole) ? whole : INT64_MAX);
}

RILL_FAST int64_t rill_span_term_tagged(RillRounds *span, RillTagged term) {
    return rill_span_term_integer(span, rill_is_small(term) ? rill_untag_integer(term) : INT64_MAX);
}

#define RILL_SPAN_TERM(span, term) RILL_BY_NUMBER(term, rill_span_term)(span, term)

// Keeps the rounds in which `start + step * round` is not negative.
RILL_FAST void rill_span_require(RillRounds *span, int64_t start, int64_t step) {
    if (step > 0) {
        span->first = rill_maximum(span->first, (step - 1 - start) / step);
    } else if (start < 0) {
        span->end = 0;
    } else if (step < 0) {
        span->end = rill_minimum(span->end, start / -step + 1);
    }
}

// Keeps rounds in which it is not zero: those on the longer side of where it comes nearest.
RILL_FAST void rill_span_avoid(RillRounds *span, int64_t start, int64_t step) {
    int64_t zero = step ? -start / step : 0;
    if (step == 0) {
        if (start == 0) span->end = 0;
    } else if (zero - span->first < span->end - zero) {
        span->first = rill_maximum(span->first, zero + 1);
    } else {
        span->end = rill_minimum(span->end, zero);
    }
}

// The two copies take turns. The safe one makes a multiple of RILL_STRIDE rounds, which a C
// compiler is readiest to vectorise, and stops now and then so that the other can poll.
enum { RILL_STRIDE = 4, RILL_LONGEST_RUN = 1 << 14 };

RILL_FAST int64_t rill_safe_rounds(RillRounds span, int64_t next) {
    if (next < span.first || next >= span.end) return 0;
    return rill_minimum(span.end - next, RILL_LONGEST_RUN) & -RILL_STRIDE;
}

RILL_FAST int64_t rill_checked_rounds(RillRounds span, int64_t next, int64_t rounds) {
    if (span.end - rill_maximum(span.first, next + 1) < RILL_STRIDE) return rounds - next;
    return rill_maximum(span.first - next, 1);
}

// For a loop whose only stores fill a new list.
#if defined(__clang__) || !defined(__OPTIMIZE__)
#define RILL_INDEPENDENT
#else
#define RILL_INDEPENDENT _Pragma("GCC ivdep")
#endif

#endif
