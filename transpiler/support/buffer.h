// buffer.h: text that grows at its end.
//
// A zeroed Buffer is empty. It owns its memory until buffer_finish or buffer_free. The text may
// hold NUL bytes, and always has one after it.
#ifndef RILLC_SUPPORT_BUFFER_H
#define RILLC_SUPPORT_BUFFER_H

#include "support/arena.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    char *data; // NULL until something is appended.
    size_t length, capacity;
} Buffer;

void buffer_append(Buffer *buffer, const char *bytes, size_t length);
void buffer_puts(Buffer *buffer, const char *text);
void buffer_putc(Buffer *buffer, char byte);
void buffer_repeat(Buffer *buffer, char byte, size_t count);
void buffer_put_utf8(Buffer *buffer, uint32_t code_point);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list args) PRINTF_LIKE(2, 0);

// Never NULL; valid until the buffer next changes.
const char *buffer_text(const Buffer *buffer);

// Moves the text into `arena` and leaves the buffer empty.
char *buffer_finish(Buffer *buffer, Arena *arena);
void buffer_free(Buffer *buffer);

#endif
