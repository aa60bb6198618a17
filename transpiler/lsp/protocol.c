#include "lsp/protocol.h"

#include "support/decode.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { MOST_HEADER_BYTES = 8192, MOST_MESSAGE_BYTES = 4 * SOURCE_MAX_BYTES };

static size_t unread(const Inbox *inbox) { return inbox->bytes.length - inbox->used; }

static bool fill(Inbox *inbox) {
    char chunk[1 << 16];
    ssize_t count = 0;
    do {
        count = read(STDIN_FILENO, chunk, sizeof chunk);
    } while (count < 0 && errno == EINTR);
    if (count > 0) buffer_append(&inbox->bytes, chunk, (size_t)count);
    return count > 0;
}

// Valid until the next read; NULL at the end of the input.
static const char *read_line(Inbox *inbox) {
    const char *end = NULL;
    while (!(end = memchr(buffer_text(&inbox->bytes) + inbox->used, '\n', unread(inbox)))) {
        if (unread(inbox) > MOST_HEADER_BYTES || !fill(inbox)) return NULL;
    }
    const char *line = inbox->bytes.data + inbox->used;
    inbox->used += (size_t)(end + 1 - line);
    return line;
}

static void drop_used(Inbox *inbox) {
    if (!inbox->used) return;
    memmove(inbox->bytes.data, inbox->bytes.data + inbox->used, unread(inbox) + 1);
    inbox->bytes.length -= inbox->used;
    inbox->used = 0;
}

bool read_message(Inbox *inbox, json_t **message) {
    static const char header[] = "Content-Length:";
    drop_used(inbox);
    size_t length = 0;
    const char *line = NULL;
    while ((line = read_line(inbox)) && line[*line == '\r'] != '\n') {
        if (strncasecmp(line, header, strlen(header)) == 0)
            length = strtoul(line + strlen(header), NULL, 10);
    }
    if (!line || length > MOST_MESSAGE_BYTES) return false;
    while (unread(inbox) < length) {
        if (!fill(inbox)) return false;
    }
    // An editor may pass on the bytes of a file that is not UTF-8.
    Decoded decoded = decode_text(inbox->bytes.data + inbox->used, length);
    inbox->used += length;
    *message = json_loadb(buffer_text(&decoded.text), decoded.text.length, JSON_ALLOW_NUL, NULL);
    buffer_free(&decoded.text);
    return true;
}

bool has_pending_input(const Inbox *inbox) {
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    return unread(inbox) > 0 || (poll(&input, 1, 0) > 0 && input.revents & POLLIN);
}

void send_message(json_t *message) {
    json_object_set_new(message, "jsonrpc", json_string("2.0"));
    char *text = json_dumps(message, JSON_COMPACT);
    if (text) printf("Content-Length: %zu\r\n\r\n%s", strlen(text), text);
    fflush(stdout);
    free(text);
    json_decref(message);
}

const char *text_member(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

const char *uri_to_path(Arena *arena, const char *uri) {
    const char *at = strncmp(uri, "file://", strlen("file://")) == 0
                         ? strchr(uri + strlen("file://"), '/')
                         : NULL;
    if (!at) return uri;
    Buffer path = {0};
    for (; *at; at++) {
        bool is_escape =
            at[0] == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2]);
        buffer_putc(&path, is_escape ? (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16) : *at);
        if (is_escape) at += 2;
    }
    return buffer_finish(&path, arena);
}

const char *path_to_uri(Arena *arena, const char *path) {
    Buffer uri = {0};
    buffer_puts(&uri, "file://");
    for (const unsigned char *c = (const unsigned char *)path; *c; c++)
        buffer_printf(&uri, isalnum(*c) || strchr("/-._~", *c) ? "%c" : "%%%02X", *c);
    return buffer_finish(&uri, arena);
}

// A character of four bytes is beyond the BMP, and takes two units.
static uint32_t units_of(char byte) {
    return is_utf8_continuation(byte) ? 0 : 1 + ((unsigned char)byte >= 0xF0);
}

uint32_t utf16_length(Span span) {
    uint32_t units = 0;
    for (uint32_t at = span.start; at < span.end; at++) units += units_of(span.source->text[at]);
    return units;
}

uint32_t offset_of_position(const Source *source, const json_t *position) {
    json_int_t number = json_integer_value(json_object_get(position, "line"));
    json_int_t units = json_integer_value(json_object_get(position, "character"));
    if (number < 0) return 0;
    if (number >= source->line_count) return source->length;
    Span line = source_line(source, (uint32_t)number + 1);
    uint32_t at = line.start;
    for (; at < line.end && (units > 0 || is_utf8_continuation(source->text[at])); at++)
        units -= units_of(source->text[at]);
    return at;
}

Span span_of_range(const Source *source, const json_t *range) {
    uint32_t start = offset_of_position(source, json_object_get(range, "start"));
    uint32_t end = offset_of_position(source, json_object_get(range, "end"));
    return (Span){source, start, end > start ? end : start};
}

static json_t *position_json(const Source *source, uint32_t offset) {
    uint32_t line = source_position(source, offset).line;
    Span before = {source, source_line(source, line).start, offset};
    return json_pack("{s:i, s:i}", "line", (int)line - 1, "character", (int)utf16_length(before));
}

json_t *range_json(Span span) {
    return json_pack("{s:o, s:o}", "start", position_json(span.source, span.start), "end",
                     position_json(span.source, span.end));
}

json_t *edit_json(Edit edit) {
    return json_pack("{s:o, s:s}", "range", range_json(edit.span), "newText", edit.text);
}
