#include "modules/json/faults.h"

#include "core/text.h"
#include "modules/json/json.h"

// What stands at a fault, for "expected …, got …".
static RillValue describe_rest(RillValue rest) {
    enum { MOST_SHOWN = 20 };
    size_t length = 0;
    while (length < rill_length(rest) && (unsigned char)rest.text[length] >= ' ') length++;

    if (rill_length(rest) == 0) return RILL_TEXT("the end of the text");
    if (rest.text[0] == '\n' || rest.text[0] == '\r') return RILL_TEXT("the end of the line");
    RillText text = {0};
    if (length == 0) {
        rill_text_printf(&text, "the control character U+%04X", rest.text[0]);
        return rill_text_finish(&text);
    }
    size_t shown = rill_code_point_offset(rill_substring(rest, 0, length), MOST_SHOWN);
    rill_text_printf(&text, "`%.*s%s`", (int)shown, rest.text, shown < length ? "…" : "");
    return rill_text_finish(&text);
}

static bool starts_with(RillValue text, const char *word) {
    return rill_length(text) >= strlen(word) && memcmp(text.text, word, strlen(word)) == 0;
}

static void help_with_cause(RillValue text, RillValue rest) {
    if (starts_with(rest, "NaN") || starts_with(rest, "Infinity"))
        rill_help("the option `allow_nan: true` reads NaN and Infinity, as Python writes them");
    if (starts_with(rest, "'") || starts_with(rest, "None") || starts_with(rest, "True") ||
        starts_with(rest, "False"))
        rill_help("this looks like a value that Python printed; write it with `json.dumps`");
    if (memchr(text.text, '\0', rill_length(text)))
        rill_help("this may be UTF-16 without a byte-order mark; save it as UTF-8");
}

void rill_json_halt(RillAt at, const RillProvenance *place, RillJsonFault fault) {
    RillValue text = place->text;
    size_t line = place->number, column = place->column ? place->column : 1;
    for (const char *p = text.text; p < fault.place; p++) {
        line += *p == '\n';
        column = *p == '\n' ? 1 : column + !rill_utf8_continues(*p);
    }
    if (!fault.expected) {
        rill_halt(at, RILL_INVALID_INPUT,
                  "%s, line %zu, column %zu: JSON is nested more than %d levels deep", place->file,
                  line, column, RILL_JSON_MAX_DEPTH);
    }
    size_t offset = fault.place - text.text;
    RillValue rest = rill_substring(text, offset, rill_length(text) - offset);
    help_with_cause(text, rest);
    RillValue found = describe_rest(rest);
    rill_halt(at, RILL_INVALID_INPUT,
              "%s, line %zu, column %zu: invalid JSON: expected %s, got %.*s", place->file, line,
              column, fault.expected, RILL_SPELL(found));
}
