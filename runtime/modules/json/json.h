// json.h: values to JSON text, and back.
//
// Both directions halt with a catchable #INVALID_INPUT, and both are safe on worker threads.
#ifndef RILL_MODULES_JSON_JSON_H
#define RILL_MODULES_JSON_JSON_H

#include "core/failure.h"

// Deeper documents are refused.
enum { RILL_JSON_MAX_DEPTH = 10000 };

// What `json::parse(text)` gives.
RillValue rill_from_json(RillAt at, RillValue text);

// Reads options of which `allow_nan` is the only one. They may be unset.
bool rill_json_allows_nan(RillAt at, RillValue options);

// What `json(v)` gives: one line, with keys in their order. JSON's null, as parsed, is written
// back.
RillValue rill_to_json(RillAt at, RillValue v);

typedef struct {
    RillValue indent; // The string for each level; unset or empty for one line with no blanks.
    bool sort_keys;
} RillJsonLayout;

// What `json::format` gives. Unlike `json`, whose refusals are the language's, it also writes a
// tuple as an array and an ordered value as an object.
RillValue rill_json_format(RillAt at, RillValue v, RillJsonLayout layout);

#endif
