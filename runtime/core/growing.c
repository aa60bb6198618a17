// growing.c: the buffers behind RILL_GROWING, which make building a string in a loop linear.
//
//     [ wall | free bytes | text | free bytes | wall ]
//
// Many strings may lie in one buffer. Only one that touches the free bytes can be extended into
// them, and only once, so no string ever sees a change. A buffer has room to spare only from the
// second extension in a row: a string that is extended just once wastes nothing.
#include "core/text.h"

enum { TAKEN_BYTE = 0xfd, WALL_BYTE = 0xfe };

static bool has_byte(const char *place, int byte) { return (unsigned char)*place == byte; }

// The free bytes at one end lie together, so it is enough to claim the one next to the text.
static bool claim(char *next_to_text, ptrdiff_t direction, size_t count) {
    for (size_t i = 1; i < count; i++) {
        if (!has_byte(next_to_text + direction * (ptrdiff_t)i, RILL_FREE_BYTE)) return false;
    }
    char expected = (char)RILL_FREE_BYTE;
    return __atomic_compare_exchange_n(next_to_text, &expected, (char)TAKEN_BYTE, false,
                                       __ATOMIC_RELAXED, __ATOMIC_RELAXED);
}

static bool can_extend(RillValue string, char *next_to_text, ptrdiff_t direction, size_t count) {
    return string.head & RILL_GROWING && has_byte(next_to_text, RILL_FREE_BYTE) &&
           claim(next_to_text, direction, count);
}

// A string that has run out of room at that end gets as much again; one that lost it gets none.
static size_t spare_room(RillValue string, const char *next_to_text) {
    bool is_outermost = string.head & RILL_GROWING && (has_byte(next_to_text, RILL_FREE_BYTE) ||
                                                       has_byte(next_to_text, WALL_BYTE));
    return is_outermost ? rill_length(string) : 0;
}

// Gives the address of the copy.
static char *move_to_buffer(RillValue string, size_t before, size_t after) {
    size_t length = rill_length(string);
    char *buffer =
        rill_alloc_bytes(rill_array_size(1 + before + length + after + RILL_WALL_SIZE, 1));
    char *text = buffer + 1 + before;
    buffer[0] = (char)WALL_BYTE;
    memset(text + length + after, WALL_BYTE, RILL_WALL_SIZE);
    memset(buffer + 1, RILL_FREE_BYTE, before);
    memcpy(text, string.text, length);
    memset(text + length, RILL_FREE_BYTE, after);
    return text;
}

// Room that is left at the other end is kept, for a string that grows both ways.
static size_t room_left(RillValue string, const char *next_to_text, ptrdiff_t direction) {
    size_t room = 0;
    while (string.head & RILL_GROWING && room < rill_length(string) &&
           has_byte(next_to_text + direction * (ptrdiff_t)room, RILL_FREE_BYTE))
        room++;
    return room;
}

RillPen rill_pen_extending(RillValue prefix, size_t room) {
    size_t length = rill_length(prefix);
    char *start = (char *)prefix.text;
    if (room == 0)
        return (RillPen){start, start + length, 0, prefix.head & (RILL_ASCII | RILL_GROWING)};
    if (!can_extend(prefix, start + length, 1, room)) {
        size_t before = prefix.head & RILL_GROWING ? room_left(prefix, start - 1, -1) : 0;
        start = move_to_buffer(prefix, before, room + spare_room(prefix, start + length));
    }
    return (RillPen){start, start + length, 0, (prefix.head & RILL_ASCII) | RILL_GROWING};
}

RillPen rill_pen_enlarged(RillPen pen, size_t more) {
    size_t length = (size_t)(pen.next - pen.start);
    RillPen larger = rill_pen(rill_array_size(length + more, 2));
    memcpy(larger.start, pen.start, length);
    rill_discard(pen.start, pen.room);
    larger.next += length;
    larger.flags = pen.flags;
    return larger;
}

__attribute__((noinline)) static RillValue join_to_long(RillValue a, RillValue b) {
    size_t added = rill_length(a), length = rill_length(b);
    if (added == 0) return b;
    if (added >= length) {
        RillPen pen = rill_pen_extending(a, length);
        rill_pen_string(&pen, b);
        return rill_pen_finish(&pen);
    }
    char *text = (char *)b.text, *before = b.head & RILL_GROWING ? text - 1 : text;
    if (!can_extend(b, before, -1, added))
        text = move_to_buffer(b, added + spare_room(b, before), room_left(b, text + length, 1));
    memcpy(text - added, a.text, added);
    uint64_t flags = (a.head & b.head & RILL_ASCII) | RILL_GROWING;
    return (RillValue){RILL_HEAD(RILL_STRING | flags, added + length), {.text = text - added}};
}

RillValue rill_join_strings(RillValue a, RillValue b) {
    if (RILL_UNLIKELY(rill_length(b) >= RILL_WORTH_EXTENDING)) return join_to_long(a, b);
    RillPen pen = rill_pen_after(a, rill_length(b));
    rill_pen_string(&pen, b);
    return rill_pen_finish(&pen);
}
