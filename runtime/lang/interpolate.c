#include "core/failure.h"
#include "core/text.h"
#include "lang/format.h"
#include "lang/number.h"

static bool is_whole(RillValue v) {
    return v.head == RILL_NUMBER && v.number > -0x1p53 && v.number < 0x1p53 &&
           v.number == (double)(int64_t)v.number;
}

// The general way, for parts of any kind.
static RillValue join_any(RillAt at, const RillValue *parts, size_t count) {
    RillText text = {0};
    for (size_t i = 0; i < count; i++) {
        if (rill_kind(parts[i]) == RILL_VECTOR)
            rill_halt(at, RILL_R003, "a vector cannot be part of a string");
        if (rill_kind(parts[i]) == RILL_NOTHING) rill_fail_nothing(at, "print");
        rill_format(at, &text, parts[i]);
    }
    return rill_text_finish(&text);
}

// The quick way, for strings and numbers: they are written straight into the free end of the chunk
// that this thread takes text from, which is claimed afterwards. Anything else, or a text that does
// not fit, starts again with join_any.
static RillValue join(RillAt at, const RillValue *parts, size_t count) {
    size_t room = rill_allocator.chunk_left;
    RillPen pen = {rill_allocator.chunk, rill_allocator.chunk, 0, RILL_ASCII};
    for (size_t i = 0; i < count; i++) {
        RillValue part = rill_load(&parts[i]);
        size_t length = pen.next - pen.start;
        if (rill_kind(part) == RILL_STRING && length + rill_length(part) < room) {
            rill_pen_string(&pen, part);
        } else if (is_whole(part) && length + RILL_INTEGER_TEXT_SIZE < room) {
            rill_pen_integer(&pen, (int64_t)part.number);
        } else if (part.head == RILL_NUMBER && length + RILL_NUMBER_TEXT_SIZE < room) {
            pen.next += rill_number_text(pen.next, part.number);
        } else {
            return join_any(at, parts, count);
        }
    }
    size_t length = pen.next - pen.start;
    return rill_string_view(rill_new_text(length), length, pen.flags);
}

RillValue rill_number_string(RillValue number) { return join(RILL_NOWHERE, &number, 1); }

static bool is_long_string(RillValue v) {
    return rill_kind(v) == RILL_STRING && rill_length(v) >= RILL_WORTH_EXTENDING;
}

RillValue rill_interpolate(RillAt at, RillArgs parts) {
    if (parts.count == 0) return RILL_TEXT("");
    RillValue first = rill_arg(parts, 0), last = rill_arg(parts, parts.count - 1);
    if (parts.count == 1) return rill_kind(first) == RILL_STRING ? first : join(at, parts.items, 1);
    size_t others = parts.count - 1;
    bool extends_last =
        is_long_string(last) && !(is_long_string(first) && rill_length(first) >= rill_length(last));
    if (extends_last)
        return rill_join_strings(rill_interpolate(at, (RillArgs){parts.items, others, 0}), last);
    if (!is_long_string(first)) return join(at, parts.items, parts.count);
    bool lone_string = others == 1 && rill_kind(last) == RILL_STRING;
    return rill_join_strings(first, lone_string ? last : join(at, parts.items + 1, others));
}
