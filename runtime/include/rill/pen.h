// pen.h: writes a string whose greatest length is known first. For emitted C and the runtime.
//
// Nothing checks the room, and nothing else may be allocated until the string is finished.
//
// A string that starts with another is made without copying that one, if the bytes after it are
// free. They are if it ends the thread's chunk, as the last string made does. A long one moves to a
// buffer with spare room on both sides, and gets the flag RILL_GROWING. The spare bytes hold
// RILL_FREE_BYTE, which no UTF-8 has, and whoever first replaces one has that end of the buffer.
#ifndef RILL_PEN_H
#define RILL_PEN_H

#include <rill/alloc.h>
#include <rill/characters.h>

// `memcpy`, without the call for the short pieces that most strings are made of.
static inline void rill_copy_bytes(char *to, const char *from, size_t length) {
    if (length > 16) {
        __builtin_memcpy(to, from, length);
    } else if (length >= 8) {
        __builtin_memcpy(to, from, 8);
        __builtin_memcpy(to + length - 8, from + length - 8, 8);
    } else if (length >= 4) {
        __builtin_memcpy(to, from, 4);
        __builtin_memcpy(to + length - 4, from + length - 4, 4);
    } else if (length > 0) {
        to[0] = from[0];
        to[length / 2] = from[length / 2];
        to[length - 1] = from[length - 1];
    }
}

enum { RILL_INTEGER_TEXT_SIZE = 20, RILL_NUMBER_TEXT_SIZE = 48 };

// Writes the fewest digits that read back as `n`, and returns their length.
size_t rill_number_text(char out[RILL_NUMBER_TEXT_SIZE], double n);

// Writes the digits, without a NUL, and returns their count.
size_t rill_integer_text(char out[RILL_INTEGER_TEXT_SIZE], int64_t n);

typedef struct {
    char *start, *next;
    size_t room;
    uint64_t flags; // RILL_ASCII for as long as every part has it; RILL_GROWING.
} RillPen;

RILL_FAST RillPen rill_pen(size_t room) {
    char *start = rill_new_text(room);
    return (RillPen){start, start, room, RILL_ASCII};
}

RILL_FAST void rill_pen_string(RillPen *pen, RillValue string) {
    if (rill_length(string) == 1) {
        *pen->next = *string.text;
    } else {
        __builtin_memcpy(pen->next, string.text, rill_length(string));
    }
    pen->next += rill_length(string);
    pen->flags &= string.head | RILL_GROWING;
}

enum { RILL_CHARACTER_SIZE = 4 };
RILL_FAST void rill_pen_character(RillPen *pen, RillCharacter character) {
    if (rill_is_narrow(character)) {
        *pen->next++ = (char)character;
        return;
    }
    RillValue string = rill_encode_character(character);
    for (size_t i = 0; i < rill_length(string); i++) *pen->next++ = string.text[i];
    pen->flags &= RILL_GROWING;
}

enum {
    RILL_WORTH_EXTENDING = 128, // A shorter string is quicker to copy.
    RILL_WALL_SIZE = 80,        // So many bytes can be read beyond the free ones.
    RILL_FREE_BYTE = 0xff,
};

RillPen rill_pen_extending(RillValue prefix, size_t room);

// A pen that has written `prefix`, and has that much more room.
RILL_FAST RillPen rill_pen_after(RillValue prefix, size_t room) {
    size_t length = rill_length(prefix);
    char *start = (char *)prefix.text;
    if (prefix.head & RILL_GROWING && room - 1 < RILL_WALL_SIZE && !rill_has_workers &&
        (unsigned char)(start[length] & start[length + room - 1]) == RILL_FREE_BYTE)
        return (RillPen){start, start + length, 0, prefix.head & (RILL_ASCII | RILL_GROWING)};
    char *end = rill_allocator.chunk;
    if ((uintptr_t)start + length == (uintptr_t)end && room < rill_allocator.chunk_left) {
        rill_new_text(room);
        return (RillPen){start, end, length + room, prefix.head & RILL_ASCII};
    }
    if (length >= RILL_WORTH_EXTENDING) return rill_pen_extending(prefix, room);
    RillPen pen = rill_pen(length + room);
    rill_pen_string(&pen, prefix);
    return pen;
}

// Many numbers in text have one digit.
RILL_FAST void rill_pen_integer(RillPen *pen, int64_t n) {
    if ((uint64_t)n < 10) {
        *pen->next++ = (char)('0' + n);
    } else {
        pen->next += rill_integer_text(pen->next, n);
    }
}

RILL_FAST void rill_pen_double(RillPen *pen, double n) {
    pen->next += rill_number_text(pen->next, n);
}

RILL_FAST void rill_pen_tagged(RillPen *pen, RillTagged n) { rill_pen_double(pen, rill_untag(n)); }

#define RILL_PEN_NUMBER(pen, n) RILL_BY_NUMBER(n, rill_pen)(pen, n)

RILL_FAST RillValue rill_pen_finish(const RillPen *pen) {
    size_t length = (size_t)(pen->next - pen->start);
    if (pen->room > 0) rill_shrink_text(pen->start, pen->room, length);
    return (RillValue){RILL_HEAD(RILL_STRING | pen->flags, length), {.text = pen->start}};
}

RillValue rill_plain_number_string(double n);

// `"{$v}"`.
static inline RillValue rill_as_text(RillAt at, RillValue v) {
    if (RILL_LIKELY(rill_kind(v) == RILL_STRING)) return v;
    return v.head == RILL_NUMBER ? rill_plain_number_string(v.number)
                                 : rill_interpolate(at, (RillArgs){(RillValue[]){v}, 1, 0});
}

// For a pen that is used across a loop, and so cannot know its room first.
RillPen rill_pen_enlarged(RillPen pen, size_t more);
RILL_FAST void rill_pen_reserve(RillPen *pen, size_t more) {
    if (RILL_UNLIKELY(more > pen->room - (size_t)(pen->next - pen->start)))
        *pen = rill_pen_enlarged(*pen, more);
}

// Without its first bytes, if it has any: the separator before the first of some parts.
RILL_FAST RillValue rill_pen_finish_from(const RillPen *pen, int64_t skipped) {
    RillValue string = rill_pen_finish(pen);
    if (rill_length(string) == 0) return string;
    return (RillValue){string.head - RILL_HEAD(0, skipped), {.text = string.text + skipped}};
}

// `"{$a}{$b}"`.
RillValue rill_join_strings(RillValue a, RillValue b);

#endif
