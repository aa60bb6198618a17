// decode.h: turns a file's bytes, however an editor saved them, into UTF-8 with LF line ends.
//
// Drops a byte-order mark, decodes UTF-16 that has one, and reads each byte that is not UTF-8 as
// Windows-1252. Never fails: half a surrogate pair becomes U+FFFD.
#ifndef RILLC_SUPPORT_DECODE_H
#define RILLC_SUPPORT_DECODE_H

#include "support/buffer.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    Buffer text;        // The caller frees it.
    bool guessed;       // Whether any byte was read as Windows-1252,
    size_t first_guess; // and the offset in `text` of the first.
} Decoded;

Decoded decode_text(const char *bytes, size_t length);

static inline bool is_utf8_continuation(char byte) { return (byte & 0xC0) == 0x80; }

#endif
