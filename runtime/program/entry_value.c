// entry_value.c: the text of a flag, as a value of its parameter's type.
#include "core/unwind.h"
#include "lang/temporal.h"
#include "program/entry.h"

typedef struct {
    RillAt at;
    RillValue text;
    const RillType *type;
    RillValue result;
} Reading;

static RillValue read_atom(RillAt at, RillValue text) {
    if (rill_length(text) > 0 && text.text[0] == '#')
        text = rill_substring(text, 1, rill_length(text) - 1);
    RillValue atom = rill_convert(at, text, RILL_ATOM);
    return atom.bits == RILL_UNKNOWN_ATOM ? rill_unset() : atom;
}

// Whatever has parts is written as JSON.
static RillValue read_collection(RillAt at, RillValue text, const RillType *type) {
    RillValue parsed = rill_fn_json_parse(at, RILL_ARGS(text));
    if (type->kind == RILL_ORDERED && rill_kind(parsed) == RILL_DICT)
        parsed = (RillValue){RILL_ORDERED, {.dict = parsed.dict}};
    if (type->kind == RILL_TUPLE) parsed = rill_convert(at, parsed, RILL_TUPLE);
    return rill_fill_defaults(at, parsed, type);
}

// Any text is a string, so that member of a union is tried last.
static RillValue read_union(RillAt at, RillValue text, const RillType *type) {
    for (size_t i = 0; i < type->count; i++) {
        if (type->fields[i].type->kind == RILL_STRING) continue;
        RillValue v = rill_read_flag_value(at, text, type->fields[i].type);
        if (rill_is_set(v)) return v;
    }
    return text;
}

static RillValue read_or_halt(RillAt at, RillValue text, const RillType *type) {
    if (type->form == RILL_FORM_UNION) return read_union(at, text, type);
    switch (type->kind) {
    case RILL_UNSET:
    case RILL_STRING: return text;
    case RILL_NUMBER:
    case RILL_BOOL: return rill_convert(at, text, type->kind);
    case RILL_ATOM: return read_atom(at, text);
    case RILL_DATETIME: return rill_fn_datetime(at, RILL_ARGS(text));
    case RILL_DURATION: return rill_read_duration(text);
    default: return read_collection(at, text, type);
    }
}

static void attempt(void *data) {
    Reading *reading = data;
    reading->result = read_or_halt(reading->at, reading->text, reading->type);
}

RillValue rill_read_flag_value(RillAt at, RillValue text, const RillType *type) {
    Reading reading = {at, text, type, rill_unset()};
    RillUnwind caught;
    if (!rill_try(RILL_UNWIND_HALT, attempt, &reading, &caught)) return rill_unset();
    return rill_has_structure(reading.result, type) ? reading.result : rill_unset();
}
