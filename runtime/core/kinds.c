#include "core/kinds.h"

#include "core/failure.h"

#define NAME(symbol, text, structure) [RILL_##symbol] = {text},
static const char kind_names[RILL_KIND_COUNT][sizeof "datetime"] = {RILL_KINDS(NAME)};

const char *rill_kind_name(RillKind kind) { return kind_names[kind]; }

const char *rill_type_name(RillValue v) {
    if (rill_is_json_null(v)) return "null";
    return kind_names[rill_is_set(v) ? rill_kind(v) : RILL_NOTHING];
}
