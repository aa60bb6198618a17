#include "lang/format.h"

#include "core/dict.h"
#include "core/failure.h"
#include "core/interrupt.h"
#include "core/output.h"
#include "lang/long_number.h"
#include "lang/structure.h"
#include "lang/temporal.h"
#include "lang/vector.h"

typedef struct {
    RillAt at;
    RillText *text;
    bool as_default; // A default within a type is written `[1, 2]`, not `list[1, 2]`.
} Printer;

static void print(const Printer *printer, RillValue v);

// Only quotes and backslashes are escaped. A line break prints as itself.
static void print_quoted(RillText *text, RillValue string) {
    RILL_ASSERT(rill_utf8_prefix(string.text, rill_length(string)) == rill_length(string));
    rill_text_add_char(text, '"');
    size_t length = rill_length(string), done = 0;
    for (size_t i = 0; i < length; i++) {
        if (string.text[i] != '"' && string.text[i] != '\\') continue;
        rill_text_add_string(text, rill_substring(string, done, i - done));
        rill_text_add_char(text, '\\');
        done = i;
    }
    rill_text_add_string(text, rill_substring(string, done, length - done));
    rill_text_add_char(text, '"');
}

static void print_collection(const Printer *printer, RillValue v) {
    rill_poll(printer->at);
    RillText *text = printer->text;
    bool keyed = rill_is(v, RILL_IS(DICT) | RILL_IS(ORDERED));
    bool bare = printer->as_default && rill_is(v, RILL_IS(LIST) | RILL_IS(DICT));
    size_t count = keyed ? rill_dict_count(v) : rill_length(v);

    if (!bare) rill_text_add_c(text, rill_type_name(v));
    rill_text_add_char(text, '[');
    if (bare && keyed && count == 0) rill_text_add_char(text, ':');
    for (size_t i = 0; i < count; i++) {
        if (i > 0) rill_text_add_ascii(text, ", ", 2);
        if (keyed) {
            rill_text_add_string(text, rill_dict_key(v, i));
            rill_text_add_ascii(text, ": ", 2);
        }
        print(printer, keyed ? rill_dict_value(v, i) : rill_item(v, i));
    }
    rill_text_add_char(text, ']');
}

static void print_number(RillText *text, RillValue number) {
    if (rill_is_wide(number)) {
        rill_text_add_string(text, rill_wide_digits(number));
    } else {
        rill_format_number(text, number.number);
    }
}

// Prints a value as a member of a collection, where a string has quotes.
static void print(const Printer *printer, RillValue v) {
    RillText *text = printer->text;
    switch (rill_kind(v)) {
    case RILL_UNSET:
    case RILL_NOTHING: print_quoted(text, RILL_TEXT("")); break;
    case RILL_BOOL: rill_text_add_c(text, v.bits ? "true" : "false"); break;
    case RILL_NUMBER: print_number(text, v); break;
    case RILL_STRING: print_quoted(text, v); break;
    case RILL_LIST:
    case RILL_DICT:
    case RILL_TUPLE:
    case RILL_ORDERED: print_collection(printer, v); break;
    case RILL_ATOM: rill_text_printf(text, "#%s", rill_code_name((RillCode)v.bits)); break;
    case RILL_TYPE: rill_format_type(printer->at, text, rill_structure(v)); break;
    case RILL_VECTOR: rill_format_vector(text, v); break;
    case RILL_DATETIME: rill_format_datetime(text, v); break;
    case RILL_DURATION: rill_format_duration(text, v); break;
    case RILL_INVALID: rill_text_add_c(text, rill_is_json_null(v) ? "null" : "dict[]"); break;
    default: rill_text_printf(text, "type(%s)", rill_type_name(v));
    }
}

void rill_format(RillAt at, RillText *text, RillValue v) {
    switch (rill_kind(v)) {
    case RILL_UNSET:
    case RILL_NOTHING: break;
    case RILL_STRING: rill_text_add_string(text, v); break;
    case RILL_NUMBER: print_number(text, v); break;
    default: rill_format_element(at, text, v);
    }
}

void rill_format_element(RillAt at, RillText *text, RillValue v) {
    print(&(Printer){at, text, false}, v);
}

void rill_format_default(RillAt at, RillText *text, RillValue v) {
    print(&(Printer){at, text, true}, v);
}

RillValue rill_to_string(RillAt at, RillValue v) {
    if (rill_kind(v) == RILL_STRING) return v;
    RillText text = {0};
    rill_format(at, &text, v);
    return rill_text_finish(&text);
}

RillValue rill_quote(RillValue v) {
    if (rill_kind(v) != RILL_STRING) return rill_excerpt(rill_to_string(RILL_NOWHERE, v));
    RillValue excerpt = rill_excerpt(v);
    RillText text = {0};
    print_quoted(&text, excerpt);
    return rill_text_finish(&text);
}

RillValue rill_line_text(RillAt at, RillValue element) {
    if (rill_kind(element) == RILL_NOTHING) rill_fail_nothing(at, "print");
    return rill_kind(element) == RILL_STRING ? element : rill_to_string(at, element);
}

void rill_output_line(RillAt at, RillValue element) {
    rill_output_string(rill_line_text(at, element));
}
