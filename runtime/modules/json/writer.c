// Values to JSON text. Like the parser, it keeps its own stack, so depth costs no C stack.
#include "modules/json/json.h"

#include "core/interrupt.h"
#include "core/record.h"
#include "core/short_text.h"
#include "core/text.h"
#include "lang/format.h"
#include "lang/temporal.h"
#include "modules/block.h"
#include "modules/options.h"

#include <math.h>

// Strings

// Adds up to a block of the bytes, stopping at one that needs an escape. Gives how many it added.
static inline size_t add_plain(RillText *text, const char *bytes, size_t length) {
    char *out = rill_text_reserve(text, RILL_BLOCK_SIZE);
    length = rill_minimum(length, RILL_BLOCK_SIZE);
    // Where there may be no whole block to read, the copy is tested, which has to wait for it.
    if (length < RILL_BLOCK_SIZE &&
        !rill_can_overread(rill_string_view(bytes, length, false), RILL_BLOCK_SIZE)) {
        rill_copy_bytes(out, bytes, length);
        bytes = out;
    }
    RillBlock block = rill_block_load(bytes);
    memcpy(out, &block, sizeof block);
    size_t plain = __builtin_ctz(rill_block_json_specials(block) | 1U << length);
    text->length += plain;
    return plain;
}

static void add_escape(RillText *text, unsigned char c) {
    static const char letters[] = {['"'] = '"',  ['\\'] = '\\', ['\b'] = 'b', ['\f'] = 'f',
                                   ['\n'] = 'n', ['\r'] = 'r',  ['\t'] = 't'};
    if (letters[c]) {
        rill_text_add_ascii(text, (char[]){'\\', letters[c]}, 2);
    } else {
        rill_text_printf(text, "\\u%04x", c);
    }
}

static void add_string(RillText *text, RillValue string) {
    const char *p = string.text, *end = p + rill_length(string);
    text->beyond_ascii |= !(string.head & RILL_ASCII);
    rill_text_add_char(text, '"');
    while (p < end) {
        rill_look_up();
        size_t plain = add_plain(text, p, end - p);
        p += plain;
        if (plain < RILL_BLOCK_SIZE && p < end) add_escape(text, *p++);
    }
    rill_text_add_char(text, '"');
}

// Values without members

static void add_number(RillAt at, RillText *text, RillValue number) {
    if (isfinite(number.number) || number.head & RILL_WIDE) {
        rill_format(at, text, number);
    } else {
        rill_text_add_c(text, "null");
    }
}

// Months have no length in milliseconds, so a duration that has them keeps both parts.
static RillValue duration_as_data(RillValue duration) {
    RillValue ms = rill_number(rill_duration_ms(duration));
    double months = rill_duration_months(duration);
    if (months == 0) return ms;
    static RillRecordType record = {.keys = {"months", "ms"}};
    return rill_record_of(&record, RILL_ARGS(rill_number(months), ms));
}

// The same value as one of the kinds that JSON has, with nothing for its null.
static RillValue as_data(RillAt at, RillValue v) {
    switch (rill_kind(v)) {
    case RILL_ATOM: return rill_static_string(rill_code_name((RillCode)v.bits));
    case RILL_DATETIME: return rill_to_string(at, v);
    case RILL_DURATION: return duration_as_data(v);
    case RILL_INVALID:
        if (!rill_is_json_null(v)) rill_fail_invalid(at, v);
        return rill_nothing();
    default:
        rill_halt(at, RILL_INVALID_INPUT, "JSON has no form for a value of type %s",
                  rill_type_name(v));
    }
}

// Lists and dicts

// An open list or dict, and how many of its members are written.
typedef struct {
    RillValue container;
    size_t written;
} Frame;

typedef struct {
    RillText text;
    Frame *frames;
    size_t depth, capacity;
    const RillJsonLayout *layout; // NULL for `json`.
    bool indents;
} Writer;

static bool is_object(RillValue v) { return rill_is(v, RILL_IS(DICT) | RILL_IS(ORDERED)); }

static void start_line(Writer *writer) {
    rill_text_add_char(&writer->text, '\n');
    for (size_t i = 0; i < writer->depth; i++)
        rill_text_add_string(&writer->text, writer->layout->indent);
}

static void open_container(RillAt at, Writer *writer, RillValue container) {
    if (writer->depth == RILL_JSON_MAX_DEPTH) {
        rill_halt(at, RILL_INVALID_INPUT, "cannot write JSON nested more than %d levels deep",
                  RILL_JSON_MAX_DEPTH);
    }
    rill_poll(at); // Shared parts can make a small value very long.
    if (writer->depth == writer->capacity) {
        writer->capacity *= 2;
        Frame *larger = rill_alloc(writer->capacity * sizeof(Frame));
        writer->frames = memcpy(larger, writer->frames, writer->depth * sizeof(Frame));
    }
    writer->frames[writer->depth++] = (Frame){container, 0};
    rill_text_add_char(&writer->text, is_object(container) ? '{' : '[');
}

// Writes all of a scalar, or the start of a container.
static void start_value(RillAt at, Writer *writer, RillValue v) {
    switch (rill_kind(v)) {
    case RILL_STRING: add_string(&writer->text, v); break;
    case RILL_NUMBER: add_number(at, &writer->text, v); break;
    case RILL_BOOL: rill_format(at, &writer->text, v); break;
    case RILL_NOTHING: rill_text_add_c(&writer->text, "null"); break;
    case RILL_LIST:
    case RILL_DICT: open_container(at, writer, v); break;
    default:
        if (writer->layout && rill_is(v, RILL_IS(TUPLE) | RILL_IS(ORDERED))) {
            open_container(at, writer, v);
        } else {
            start_value(at, writer, as_data(at, v));
        }
    }
}

// Goes on with the innermost container: starts its next member, or closes it.
static void advance(RillAt at, Writer *writer) {
    Frame *frame = &writer->frames[writer->depth - 1];
    RillValue container = frame->container;
    bool is_dict = is_object(container);
    size_t index = frame->written++;
    if (index == (is_dict ? rill_dict_count(container) : rill_length(container))) {
        writer->depth--;
        if (writer->indents && index > 0) start_line(writer);
        rill_text_add_char(&writer->text, is_dict ? '}' : ']');
        return;
    }
    if (index > 0) rill_text_add_char(&writer->text, ',');
    if (writer->indents) start_line(writer);
    if (is_dict) {
        if (writer->layout && writer->layout->sort_keys)
            index = rill_shape_sorted(container.dict->shape)[index];
        add_string(&writer->text, rill_dict_key(container, index));
        rill_text_add_char(&writer->text, ':');
        if (writer->indents) rill_text_add_char(&writer->text, ' ');
    }
    start_value(at, writer,
                is_dict ? rill_dict_value(container, index) : rill_item(container, index));
}

static RillValue write_json(RillAt at, RillValue v, const RillJsonLayout *layout) {
    enum { USUAL_DEPTH = 16 };
    Frame frames[USUAL_DEPTH];
    Writer writer = {.frames = frames, .capacity = USUAL_DEPTH, .layout = layout};
    writer.indents = layout && rill_length(layout->indent) > 0;
    start_value(at, &writer, v);
    while (writer.depth > 0) advance(at, &writer);
    return rill_text_finish(&writer.text);
}

RillValue rill_to_json(RillAt at, RillValue v) { return write_json(at, v, NULL); }

RillValue rill_json_format(RillAt at, RillValue v, RillJsonLayout layout) {
    return write_json(at, v, &layout);
}

RillValue rill_fn_json(RillAt at, RillArgs args) { return rill_to_json(at, args.items[0]); }

static RillValue indent_option(RillAt at, RillValue option) {
    static const char blanks[] = "                ";
    if (!rill_is_set(option)) return option;
    if (rill_kind(option) == RILL_STRING && rill_string_is(option, "\t")) return option;
    if (rill_kind(option) == RILL_NUMBER && option.number >= 0 && option.number < sizeof blanks &&
        option.number == floor(option.number))
        return rill_string_view(blanks, (size_t)option.number, true);
    rill_halt(at, RILL_INVALID_INPUT,
              "the option `indent` must be a whole number from 0 to %zu, or \"\\t\", got %.*s",
              strlen(blanks), RILL_SPELL(rill_quote(option)));
}

RillValue rill_fn_json_format(RillAt at, RillArgs args) {
    enum { INDENT, SORT_KEYS, OPTION_COUNT };
    static const RillParam known[] = {[INDENT] =
                                          RILL_OPTION("indent", RILL_IS(NUMBER) | RILL_IS(STRING)),
                                      [SORT_KEYS] = RILL_OPTION("sort_keys", RILL_IS(BOOL))};
    RillValue options[OPTION_COUNT];
    rill_read_options(at, rill_arg(args, 1), known, OPTION_COUNT, options);
    RillJsonLayout layout = {indent_option(at, options[INDENT]),
                             rill_bool_option(options[SORT_KEYS], false)};
    return rill_json_format(at, args.items[0], layout);
}
