// literal.c: writes constants as C.
#include "emit/emitter.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void put_c_string(Buffer *out, const char *text, size_t length) {
    buffer_putc(out, '"');
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)text[i];
        bool starts_trigraph = byte == '?' && i > 0 && text[i - 1] == '?';
        if (byte == '"' || byte == '\\' || starts_trigraph) {
            buffer_printf(out, "\\%c", byte);
        } else if (byte == '\n' || byte == '\t') {
            buffer_puts(out, byte == '\n' ? "\\n" : "\\t");
        } else if (byte < ' ' || byte > '~') {
            buffer_printf(out, "\\%03o", byte);
        } else {
            buffer_putc(out, (char)byte);
        }
    }
    buffer_putc(out, '"');
}

void put_name(Buffer *out, const char *name) {
    if (name) {
        put_c_string(out, name, strlen(name));
    } else {
        buffer_puts(out, "NULL");
    }
}

// The shortest digits that give the same number back.
void put_double(Buffer *out, double number) {
    if (isinf(number)) {
        buffer_puts(out, number < 0 ? "(-__builtin_inf())" : "__builtin_inf()");
        return;
    }
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtod(digits, NULL) == number) break;
    }
    const char *fraction = strpbrk(digits, ".e") ? "" : ".0";
    buffer_printf(out, signbit(number) ? "(%s%s)" : "%s%s", digits, fraction);
}

// The suffix keeps C from doing arithmetic on two constants in a narrower type.
static void put_integer(Buffer *out, double number) {
    int64_t whole = fabs(number) <= (double)MAX_EXACT ? (int64_t)number : 0;
    const char *suffix = llabs(whole) > INT16_MAX ? "LL" : "";
    buffer_printf(out, whole < 0 ? "(%" PRId64 "%s)" : "%" PRId64 "%s", whole, suffix);
}

bool is_ascii_constant(const Constant *string) {
    for (size_t i = 0; i < string->length; i++) {
        if (string->text[i] & 0x80) return false;
    }
    return true;
}

static void put_string(Emitter *e, Buffer *out, const Constant *string, const char *macro_prefix) {
    if (e->has_names && goes_in_names(string)) {
        buffer_printf(out, "%s%sNAME(names[%zu], ", macro_prefix,
                      is_ascii_constant(string) ? "" : "UTF8_", name_index(e, string));
    } else {
        buffer_printf(out, "%s%s(", macro_prefix, is_ascii_constant(string) ? "TEXT" : "UTF8");
    }
    put_c_string(out, string->text, string->length);
    buffer_putc(out, ')');
}

static void put_boxed(Emitter *e, Buffer *out, const Constant *constant) {
    switch (constant->kind) {
    case RILL_STRING: put_string(e, out, constant, "RILL_"); return;
    case RILL_NOTHING: buffer_puts(out, "rill_nothing()"); return;
    case RILL_ATOM:
        buffer_printf(out, "rill_atom(RILL_%s)", code_symbol((RillCode)constant->number));
        return;
    case RILL_BOOL:
        buffer_printf(out, "rill_bool(%s)", constant->number ? "true" : "false");
        return;
    case RILL_NUMBER:
        buffer_puts(out, "rill_number(");
        put_double(out, constant->number);
        buffer_putc(out, ')');
        return;
    default: buffer_puts(out, "rill_unset()"); return;
    }
}

static void put_tagged(Buffer *out, double number) {
    bool is_whole = fabs(number) < (double)MAX_EXACT && number == floor(number);
    buffer_puts(out, is_whole ? "rill_tag_integer(" : "rill_tag(");
    (is_whole ? put_integer : put_double)(out, number);
    buffer_putc(out, ')');
}

static void put_character(Buffer *out, const Constant *constant) {
    const unsigned char *bytes = (const unsigned char *)constant->text;
    size_t length = constant->kind == RILL_STRING ? constant->length : 0;
    unsigned code_point = length == 0 ? 0 : length == 1 ? bytes[0] : bytes[0] & 0x7fU >> length;
    for (size_t i = 1; i < length; i++) code_point = code_point << 6 | (bytes[i] & 0x3f);
    bool is_plain = code_point >= ' ' && code_point <= '~' && !strchr("'\\", (int)code_point);
    buffer_printf(out, is_plain ? "(RillCharacter)'%c'" : "%uU", code_point);
}

void put_constant(Emitter *e, const Constant *constant, Rep rep) {
    Buffer *out = &e->body;
    switch (rep) {
    case REP_DOUBLE: put_double(out, constant->number); break;
    case REP_INT: put_integer(out, constant->number); break;
    case REP_CHARACTER: put_character(out, constant); break;
    case REP_TAGGED: put_tagged(out, constant->number); break;
    case REP_BOOL: buffer_puts(out, constant->number ? "true" : "false"); break;
    default: put_boxed(e, out, constant); break;
    }
}

void put_static_constant(Emitter *e, Buffer *out, const Constant *constant) {
    if (constant->kind == RILL_STRING) {
        put_string(e, out, constant, "RILL_STATIC_");
    } else if (constant->kind == RILL_BOOL) {
        buffer_printf(out, "{RILL_BOOL, {%d}}", constant->number != 0);
    } else {
        buffer_puts(out, "{RILL_NUMBER, {.number = ");
        put_double(out, constant->number);
        buffer_puts(out, "}}");
    }
}

void put_kinds(Buffer *out, RillKinds kinds) {
    if (kinds == RILL_ANY || !kinds) {
        buffer_puts(out, kinds ? "RILL_ANY" : "0");
        return;
    }
    const char *separator = "";
    for (RillKind kind = 0; kind < RILL_KIND_COUNT; kind++) {
        if (!(kinds >> kind & 1)) continue;
        buffer_printf(out, "%sRILL_IS(%s)", separator, kind_symbol(kind));
        separator = " | ";
    }
}

void put_hints(Buffer *out, unsigned hints) {
#define HINT(name)                                                                                 \
    { RILL_HINT_##name, #name }
    static const struct {
        unsigned bit;
        const char *name;
    } names[] = {HINT(DEFER), HINT(DEFER_LIVE), HINT(WAITS),
                 HINT(PURE),  HINT(KEYWORD),    HINT(INERT)};
    const char *separator = "";
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!(hints & names[i].bit)) continue;
        buffer_printf(out, "%sRILL_HINT_%s", separator, names[i].name);
        separator = " | ";
    }
    if (!hints) buffer_putc(out, '0');
}

const char *identifier_from(Arena *arena, const char *name) {
    enum { MAX_IDENTIFIER = 40 };
    if (strcmp(name, "$") == 0) return "it";
    if (strcmp(name, "@") == 0) return "accumulator";
    if (*name == '$') name++;
    char *identifier = arena_strndup(arena, name, strnlen(name, MAX_IDENTIFIER));
    for (char *c = identifier; *c; c++) {
        if (*c & 0x80 || !isalnum((unsigned char)*c)) *c = '_';
    }
    return identifier;
}
