// lookahead.h: the lines of a table's file, with a view of those still to come.
//
// Some things in a table can be told only from later lines: its delimiter, a title, a stray quote.
// Lines that were looked at are kept, and taken in their turn. It starts zeroed but for `input`.
#ifndef RILL_MODULES_CSV_LOOKAHEAD_H
#define RILL_MODULES_CSV_LOOKAHEAD_H

#include "modules/io/input.h"

typedef struct {
    RillInput input;
    RillValue *held; // Those from `first` up to `end` have been looked at but not taken.
    size_t first, end, capacity;
} RillLookahead;

// The line that is `distance` after the next; unset if the file ends first. Unless it may `wait`,
// also unset if that line has not arrived yet.
RillValue rill_lookahead_peek(RillAt at, RillLookahead *lines, size_t distance, bool wait);

// The next line of the current file, or unset at its end.
static inline RillValue rill_lookahead_take(RillAt at, RillLookahead *lines) {
    if (lines->first < lines->end) return lines->held[lines->first++];
    return rill_input_line(at, &lines->input);
}

// The number of the line that was taken last.
static inline size_t rill_lookahead_line(const RillLookahead *lines) {
    return lines->input.decoder->line - (lines->end - lines->first);
}

#endif
