// json.h: JSON text as a tree whose nodes keep their place in it.
//
// The reader is strict (RFC 8259). The tree lives in the arena, and points into the source.
#ifndef RILLC_SUPPORT_JSON_H
#define RILLC_SUPPORT_JSON_H

#include "support/diag.h"

#include <stdbool.h>

typedef enum {
    JSON_IS_NULL,
    JSON_IS_BOOL,
    JSON_IS_NUMBER,
    JSON_IS_STRING,
    JSON_IS_ARRAY,
    JSON_IS_OBJECT
} JsonKind;

typedef struct Json Json;
struct Json {
    JsonKind kind;
    Span span;
    bool truth;
    double number;
    const char *text; // A string with its escapes decoded, followed by a NUL.
    size_t length;
    VEC(const Json *) items; // An array's elements, or an object's members, in written order.
    const Json *key;         // For a member of an object: its name, a string.
};

// NULL after reporting the first fault. Of members with the same name, the last gives the value.
const Json *json_parse(Arena *arena, const Source *source, Diags *diags);

// NULL if there is no such member, or if `object` is NULL or no object.
const Json *json_member(const Json *object, const char *name);

// As in "an object".
const char *json_kind_name(JsonKind kind);

#endif
