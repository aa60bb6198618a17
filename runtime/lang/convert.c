// convert.c: `value -> kind`.
#include "core/dict.h"
#include "core/list.h"
#include "lang/format.h"
#include "lang/structure.h"

// Each of these gives unset where there is no conversion.

static RillValue atom_named(RillValue name) {
    for (RillCode code = 0; code < RILL_CODE_COUNT; code++)
        if (rill_string_is(name, rill_code_name(code))) return rill_atom(code);
    return rill_atom(RILL_UNKNOWN_ATOM);
}

static RillValue to_string(RillAt at, RillValue v) {
    if (rill_kind(v) == RILL_ATOM) return rill_static_string(rill_code_name((RillCode)v.bits));
    if (rill_is(v, RILL_IS(DATETIME) | RILL_IS(DURATION))) return rill_unset();
    return rill_to_string(at, v);
}

static RillValue to_number(RillAt at, RillValue v) {
    if (rill_kind(v) == RILL_BOOL) return rill_number((double)v.bits);
    if (rill_kind(v) == RILL_NOTHING) v = RILL_TEXT("");
    return rill_kind(v) == RILL_STRING ? rill_number(rill_parse_number(at, v)) : rill_unset();
}

static RillValue to_bool(RillValue v) {
    if (rill_equal(v, rill_number(1)) || rill_equal(v, RILL_TEXT("true"))) return rill_bool(true);
    if (rill_equal(v, rill_number(0)) || rill_equal(v, RILL_TEXT("false"))) return rill_bool(false);
    return rill_unset();
}

// The table of conversions in docs/language/values.md. `v` is not of the kind `to` already.
static RillValue converted(RillAt at, RillValue v, RillKind to) {
    RillKind from = rill_kind(v);
    RILL_ASSERT(from != to);
    if (to == RILL_STRING) return to_string(at, v);
    if (to == RILL_NUMBER) return to_number(at, v);
    if (to == RILL_BOOL) return to_bool(v);
    if (to == RILL_ATOM && from == RILL_STRING) return atom_named(v);
    if (to == RILL_LIST && from == RILL_TUPLE) return rill_sublist(v, 0, rill_length(v));
    if (to == RILL_TUPLE && from == RILL_LIST)
        return rill_tuple_view(rill_boxed_items(v), rill_length(v));
    if (to == RILL_DICT && from == RILL_ORDERED)
        return rill_dict_in_literal_order(rill_dict_view(v.dict));
    return rill_unset();
}

static void suggest_alternative(RillKind from, RillKind to) {
    if (to == RILL_BOOL) rill_help("only 0, 1, \"false\" and \"true\" convert to a bool");
    if (to == RILL_STRING) rill_help("interpolate it instead, as in \"{$}\"");
    if (to == RILL_DATETIME && from == RILL_STRING) rill_help("parse it with `datetime($)`");
    if (to == RILL_LIST && (from == RILL_ITERATOR || from == RILL_STREAM))
        rill_help("collect its elements with `-> seq({ $ })`");
}

RillValue rill_convert(RillAt at, RillValue v, RillKind kind) {
    RillKind from = rill_kind(v);
    if (from == kind) return v;
    if (rill_is_json_null(v) || (from == RILL_INVALID && kind == RILL_DICT))
        rill_fail_invalid(at, v);
    RillValue result = converted(at, v, kind);
    if (rill_is_set(result)) return result;

    if (from == RILL_DICT && kind == RILL_ORDERED) {
        rill_help("name them, as in `-> ordered(x: number, y: number)`");
        rill_halt(at, RILL_R037, "converting a dict to ordered needs the order of its fields");
    }
    suggest_alternative(from, kind);
    rill_halt(at, kind == RILL_STREAM ? RILL_R003 : RILL_R036, "cannot convert %s to %s",
              rill_type_name(v), rill_kind_name(kind));
}

RillValue rill_convert_to_type(RillAt at, RillValue input, RillValue type) {
    return rill_convert(at, input, rill_structure(type)->name);
}
