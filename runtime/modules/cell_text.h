// cell_text.h: a value as the text of a table's cell, for CSV and for aligned columns.
#ifndef RILL_MODULES_CELL_TEXT_H
#define RILL_MODULES_CELL_TEXT_H

#include "modules/json/json.h"

// Empty for `null`, and for a value that is missing or unset. JSON for one with members, so that
// other programs can read it. Halts again with any other invalid value.
static inline RillValue rill_cell_text(RillAt at, RillValue v) {
    if (rill_kind(v) == RILL_STRING) return v;
    if (rill_is_json_null(v) || rill_is(v, RILL_IS(NOTHING) | RILL_IS(UNSET))) return RILL_TEXT("");
    if (rill_kind(v) == RILL_INVALID) rill_fail_invalid(at, v);
    if (rill_is(v, RILL_IS(LIST) | RILL_IS(TUPLE) | RILL_IS(DICT) | RILL_IS(ORDERED)))
        return rill_json_format(at, v, (RillJsonLayout){0});
    return rill_to_string(at, v);
}

#endif
