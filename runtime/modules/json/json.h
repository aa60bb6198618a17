// json.h: values to JSON text, and back.
//
// Both directions halt with a catchable #INVALID_INPUT, and both are safe on worker threads.
#ifndef RILL_MODULES_JSON_JSON_H
#define RILL_MODULES_JSON_JSON_H

#include "core/failure.h"

// Deeper documents are refused.
enum { RILL_JSON_MAX_DEPTH = 10000 };

static inline bool rill_is_null(RillValue v) {
    return rill_kind(v) == RILL_INVALID && rill_failure(v)->code == RILL_NULL;
}

// What `json::parse(text)` gives.
RillValue rill_from_json(RillAt at, RillValue text);

// What `json(v)` gives: one line, with keys in their order. JSON's null, as parsed, is written
// back.
RillValue rill_to_json(RillAt at, RillValue v);

#endif
