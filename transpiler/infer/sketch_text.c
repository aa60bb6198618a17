// sketch_text.c: writes a sketch as a rill type.
#include "infer/model.h"

#include <ctype.h>

enum { LONGEST_TEXT = 160, DEEPEST = 4 };

static void put_sketch(Buffer *out, const Sketch *sketch, int depth);

static void put_fields(Buffer *out, const Sketch *sketch, int depth) {
    buffer_putc(out, '(');
    VEC_EACH (field, sketch->fields) {
        if (field != sketch->fields.items) buffer_puts(out, ", ");
        if (out->length > LONGEST_TEXT) {
            buffer_puts(out, "...");
            break;
        }
        if (field->name) buffer_printf(out, "%s: ", field->name);
        put_sketch(out, field->value, depth + 1);
    }
    buffer_putc(out, ')');
}

static void put_routine(Buffer *out, const Routine *routine, int depth) {
    buffer_putc(out, '|');
    VEC_EACH (param, routine->params) {
        if (param != routine->params.items) buffer_puts(out, ", ");
        if (param->is_named) buffer_printf(out, "%s: ", param->name);
        put_sketch(out, param->value, depth + 1);
    }
    buffer_puts(out, "| :");
    put_sketch(out, routine->result, depth + 1);
}

static void put_kinds(Buffer *out, RillKinds kinds) {
    const char *separator = "";
    for (RillKind kind = RILL_BOOL; kind < RILL_INVALID; kind++) {
        if (!(kinds >> kind & 1)) continue;
        buffer_puts(out, separator);
        for (const char *c = kind_symbol(kind); *c; c++) buffer_putc(out, (char)tolower(*c));
        separator = "|";
    }
}

static bool is_vague(const Sketch *sketch) {
    return !sketch || !sketch->kinds || sketch->kinds & RILL_IS(INVALID);
}

static void put_sketch(Buffer *out, const Sketch *sketch, int depth) {
    if (is_vague(sketch)) {
        buffer_puts(out, "any");
        return;
    }
    if (sketch->routine && depth < DEEPEST && out->length <= LONGEST_TEXT) {
        put_routine(out, sketch->routine, depth);
        return;
    }
    put_kinds(out, sketch->kinds);
    if (depth >= DEEPEST) return;
    if (sketch->fields.count) {
        put_fields(out, sketch, depth);
    } else if (!is_vague(sketch->element)) {
        buffer_putc(out, '(');
        put_sketch(out, sketch->element, depth + 1);
        buffer_putc(out, ')');
    }
}

const char *sketch_text(Arena *arena, const Sketch *sketch) {
    Buffer text = {0};
    put_sketch(&text, sketch, 0);
    return buffer_finish(&text, arena);
}
