// protocol.h: the Language Server Protocol's framing, URIs and positions.
//
// The protocol counts lines from 0, and columns in UTF-16 units. A `json_t` that is returned is a
// new reference. No input is trusted: what is missing or out of range reads as the nearest sound
// value.
#ifndef RILLC_LSP_PROTOCOL_H
#define RILLC_LSP_PROTOCOL_H

#include "support/edit.h"

#include <jansson.h>

// What has been read from stdin and not yet used. A zeroed one is empty.
typedef struct {
    Buffer bytes;
    size_t used;
} Inbox;

// False at the end of the input. `*message` is NULL if the next one is no JSON.
bool read_message(Inbox *inbox, json_t **message);
// Whether more input is there already.
bool has_pending_input(const Inbox *inbox);
// Takes the reference, and adds the protocol's version.
void send_message(json_t *message);

// The text of a string member; "" if there is none.
const char *text_member(const json_t *object, const char *key);

// Any other scheme than `file` gives the URI itself.
const char *uri_to_path(Arena *arena, const char *uri);
const char *path_to_uri(Arena *arena, const char *path);

// In UTF-16 units.
uint32_t utf16_length(Span span);
uint32_t offset_of_position(const Source *source, const json_t *position);
Span span_of_range(const Source *source, const json_t *range);
json_t *range_json(Span span);
json_t *edit_json(Edit edit);

#endif
