#include "core/failure.h"
#include "core/growing.h"
#include "core/text.h"
#include "lang/format.h"
#include "lang/number.h"

// In "{$@}{$}", the first part grows round by round. Copying it each time would take quadratic
// time, so a long one is extended in place where that is safe; see core/growing.h. Below this many
// bytes, a copy is quicker.
enum { WORTH_EXTENDING = 128 };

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
    return rill_string_view(rill_new_text(length), length, pen.ascii);
}

static RillValue append(RillValue prefix, RillValue suffix) {
    RillValue whole = rill_extend(prefix, rill_length(suffix));
    rill_copy_bytes((char *)whole.text + rill_length(prefix), suffix.text, rill_length(suffix));
    if (!(suffix.head & RILL_ASCII)) whole.head &= ~(uint64_t)RILL_ASCII;
    return whole;
}

RillValue rill_interpolate(RillAt at, RillArgs parts) {
    if (parts.count == 0) return RILL_TEXT("");
    RillValue first = rill_arg(parts, 0);
    if (rill_kind(first) != RILL_STRING) return join(at, parts.items, parts.count);
    if (parts.count == 1) return first;
    if (rill_length(first) < WORTH_EXTENDING) return join(at, parts.items, parts.count);

    bool lone_string = parts.count == 2 && rill_kind(parts.items[1]) == RILL_STRING;
    return append(first, lone_string ? parts.items[1] : join(at, parts.items + 1, parts.count - 1));
}
