#include "support/buffer.h"

#include "support/assert.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Lengthens the text by `extra` bytes, and returns them for the caller to fill.
static char *extend(Buffer *buffer, size_t extra) {
    size_t length = buffer->length + extra;
    if (length >= buffer->capacity) {
        buffer->capacity = length * 2 + 64;
        char *grown = realloc(buffer->data, buffer->capacity);
        if (!grown) exit_out_of_memory();
        buffer->data = grown;
    }
    buffer->length = length;
    buffer->data[length] = '\0';
    return buffer->data + length - extra;
}

void buffer_append(Buffer *buffer, const char *bytes, size_t length) {
    if (length) memcpy(extend(buffer, length), bytes, length);
}

void buffer_puts(Buffer *buffer, const char *text) { buffer_append(buffer, text, strlen(text)); }

void buffer_putc(Buffer *buffer, char byte) { *extend(buffer, 1) = byte; }

void buffer_repeat(Buffer *buffer, char byte, size_t count) {
    memset(extend(buffer, count), byte, count);
}

void buffer_put_utf8(Buffer *buffer, uint32_t code_point) {
    ASSERT(code_point <= 0x10FFFF);
    static const uint8_t lead_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
    int trailing = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    buffer_putc(buffer, (char)(lead_bits[trailing] | code_point >> (6 * trailing)));
    while (trailing--) buffer_putc(buffer, (char)(0x80 | (code_point >> (6 * trailing) & 0x3F)));
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list args) {
    va_list measured;
    va_copy(measured, args);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length < 0) exit_out_of_memory();
    vsnprintf(extend(buffer, (size_t)length), (size_t)length + 1, format, args);
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list args;
    va_start(args, format);
    buffer_vprintf(buffer, format, args);
    va_end(args);
}

const char *buffer_text(const Buffer *buffer) { return buffer->data ? buffer->data : ""; }

char *buffer_finish(Buffer *buffer, Arena *arena) {
    char *text = arena_strndup(arena, buffer_text(buffer), buffer->length);
    buffer_free(buffer);
    return text;
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}
