#include "modules/csv/lookahead.h"

#include "core/list.h"

#include <string.h>

// Moves to new storage, so that the lines already taken are let go.
static void make_room(RillLookahead *lines) {
    size_t count = lines->end - lines->first;
    lines->capacity = 2 * count + 16;
    RillValue *held = rill_new_items(lines->capacity);
    if (count) memcpy(held, lines->held + lines->first, count * sizeof *held);
    lines->held = held;
    lines->first = 0;
    lines->end = count;
}

RillValue rill_lookahead_peek(RillAt at, RillLookahead *lines, size_t distance, bool wait) {
    while (lines->end - lines->first <= distance) {
        RillValue line =
            wait ? rill_input_line(at, &lines->input) : rill_decoder_line(lines->input.decoder);
        if (!rill_is_set(line)) return line;
        if (lines->end == lines->capacity) make_room(lines);
        lines->held[lines->end++] = line;
    }
    return lines->held[lines->first + distance];
}
