// slice.c: `slice<start:stop:step>`, over elements or code points.
#include "core/interrupt.h"
#include "core/list.h"
#include "core/text.h"

typedef struct {
    int64_t start, step, count;
} Stride;

static double number_or(RillAt at, RillValue bound, double fallback) {
    if (!rill_is_set(bound)) return fallback;
    if (rill_kind(bound) != RILL_NUMBER)
        rill_fail_kind(at, bound, RILL_IS(NUMBER), RILL_R002, false, RILL_TEXT("a slice's bound"));
    return bound.number;
}

static double clamp(double n, double low, double high) {
    return n < low ? low : n > high ? high : n;
}

// A negative bound counts from the end. Going backwards, -1 stands for "before the first".
static double position(double bound, double length, bool backwards) {
    return clamp(bound < 0 ? bound + length : bound, -backwards, length - backwards);
}

static int64_t whole(RillAt at, double n, const char *what) {
    if (n != (double)(int64_t)n)
        rill_halt(at, RILL_R002, "a slice's %s must be a whole number, got %g", what, n);
    return (int64_t)n;
}

static Stride stride_of(RillAt at, double length, RillValue start, RillValue stop, RillValue step) {
    double by = clamp(number_or(at, step, 1), -0x1p52, 0x1p52);
    bool backwards = by < 0;
    double from = position(number_or(at, start, backwards ? length : 0), length, backwards);
    double to = position(number_or(at, stop, backwards ? -length - 1 : length), length, backwards);
    if (by == 0) rill_halt(at, RILL_R002, "a slice's step must not be 0");

    double steps = (to - from) / by;
    if (!(steps > 0)) return (Stride){0, 1, 0};
    Stride stride = {whole(at, from, "start"), whole(at, by, "step"), 0};
    stride.count = (int64_t)steps + ((double)(int64_t)steps < steps);
    return stride;
}

// The usual bound, of a slice without a step: whole, or left out.
static inline bool plain_position(RillValue bound, int64_t length, int64_t *position) {
    if (!rill_is_set(bound)) return true;
    if (bound.head != RILL_NUMBER || !rill_is_whole(bound.number, position)) return false;
    *position =
        *position < 0 ? rill_maximum(*position + length, 0) : rill_minimum(*position, length);
    return true;
}

static RillValue slice_list(RillValue list, Stride stride) {
    if (stride.step == 1) return rill_sublist(list, stride.start, stride.count);
    RillListBuilder builder = {0};
    rill_list_reserve(&builder, stride.count);
    for (int64_t i = 0; i < stride.count; i++)
        rill_list_add(&builder, rill_item(list, stride.start + i * stride.step));
    return rill_list_finish(&builder);
}

// Moves by code points in either direction; the caller knows that they are there.
static const char *advance(const char *character, int64_t step) {
    for (; step > 0; step--) character += rill_utf8_width(*character);
    while (step < 0) step += !rill_utf8_continues(*--character);
    return character;
}

static RillValue slice_string(RillValue string, Stride stride) {
    size_t offset = rill_code_point_offset(string, stride.start);
    RillValue rest = rill_substring(string, offset, rill_length(string) - offset);
    if (stride.step == 1)
        return rill_substring(rest, 0, rill_code_point_offset(rest, stride.count));

    RillText text = {0};
    const char *character = rest.text;
    for (int64_t i = 0; i < stride.count; i++) {
        rill_look_up();
        if (i > 0) character = advance(character, stride.step);
        rill_text_add(&text, character, rill_utf8_width(*character));
    }
    return rill_text_finish(&text);
}

RillValue rill_slice(RillAt at, RillValue v, RillValue start, RillValue stop, RillValue step) {
    RillKinds kinds = RILL_IS(STRING) | RILL_IS(LIST);
    if (!rill_is(v, kinds))
        rill_fail_kind(at, v, kinds, RILL_R002, false, RILL_TEXT("what is sliced"));
    bool is_list = rill_kind(v) == RILL_LIST;
    int64_t length = is_list ? (int64_t)rill_length(v) : rill_text_length(v), from = 0, to = length;
    bool is_plain = !rill_is_set(step) && plain_position(start, length, &from) &&
                    plain_position(stop, length, &to) && from < to;
    if (is_plain && is_list) return rill_sublist(v, from, to - from);
    if (is_plain && v.head & RILL_ASCII) return rill_substring(v, from, to - from);
    Stride stride = stride_of(at, (double)length, start, stop, step);
    return is_list ? slice_list(v, stride) : slice_string(v, stride);
}
