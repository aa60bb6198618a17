// parser.h: JSON text to values, quickly when documents resemble one another.
//
// A parser remembers which key followed which, so the keys of a familiar object cost one comparison
// each and its shape is known. Strings without escapes share the text. It keeps its own stacks, so
// depth costs no C stack. It never waits, and halts only if memory runs out. It starts zeroed, must
// live where the collector sees it, and serves one thread.
#ifndef RILL_MODULES_JSON_PARSER_H
#define RILL_MODULES_JSON_PARSER_H

#include "modules/json/scalars.h"

typedef struct {
    struct RillJsonKey *root;
    size_t key_count;
    RillValue *values; // The members so far of every open object and array.
    size_t value_capacity;
    struct RillJsonFrame *frames;
    size_t frame_capacity;
    bool allow_nan; // It reads `NaN`, `Infinity` and `-Infinity`.
    bool looks_up;  // A timeout may end a parse. Other bodies may then run, so none may share it.
    RillJsonFault fault; // Why the last document was refused.
} RillJsonParser;

// The one value in `text`, which must be padded as decode.h says; or unset, with `fault` filled in.
RillValue rill_json_parse(RillJsonParser *parser, RillValue text);
// The same for the value that `text` starts with, whose length it sets. Anything may follow.
RillValue rill_json_parse_start(RillJsonParser *parser, RillValue text, size_t *length);

static inline bool rill_json_is_space(char c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

#endif
