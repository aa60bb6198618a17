// pen.h: writes a string whose greatest length is known first. For emitted C and the runtime.
//
// Nothing checks the room, and nothing else may be allocated until the string is finished.
#ifndef RILL_PEN_H
#define RILL_PEN_H

#include <rill/alloc.h>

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

enum { RILL_INTEGER_TEXT_SIZE = 20 };

// Writes the digits, without a NUL, and returns their count.
size_t rill_integer_text(char out[RILL_INTEGER_TEXT_SIZE], int64_t n);

typedef struct {
    char *start, *next;
    size_t room;
    uint64_t ascii; // RILL_ASCII for as long as every part has it.
} RillPen;

static inline RillPen rill_pen(size_t room) {
    char *start = rill_new_text(room);
    return (RillPen){start, start, room, RILL_ASCII};
}

static inline void rill_pen_string(RillPen *pen, RillValue string) {
    rill_copy_bytes(pen->next, string.text, rill_length(string));
    pen->next += rill_length(string);
    pen->ascii &= string.head;
}

// Most numbers in text are small.
static inline void rill_pen_integer(RillPen *pen, int64_t n) {
    if (n < 0 || n >= 100) {
        pen->next += rill_integer_text(pen->next, n);
        return;
    }
    size_t last = n >= 10;
    pen->next[0] = (char)('0' + n / 10);
    pen->next[last] = (char)('0' + n % 10);
    pen->next += last + 1;
}

static inline RillValue rill_pen_finish(const RillPen *pen) {
    size_t length = (size_t)(pen->next - pen->start);
    rill_shrink_text(pen->start, pen->room, length);
    return rill_string_view(pen->start, length, pen->ascii);
}

#endif
