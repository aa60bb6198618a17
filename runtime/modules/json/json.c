// The module `json`: documents from strings and files, and what is said of a bad one.
#include "modules/json/json.h"

#include "core/list.h"
#include "core/text.h"
#include "modules/io/input.h"
#include "modules/json/parser.h"
#include "modules/options.h"

#include <gc/gc.h>

// Faults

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

// `text` starts on line `line` of `name`.
static _Noreturn void halt_on_fault(RillAt at, const char *name, size_t line, RillValue text,
                                    RillJsonFault fault) {
    size_t column = 1;
    for (const char *p = text.text; p < fault.place; p++) {
        line += *p == '\n';
        column = *p == '\n' ? 1 : column + !rill_utf8_continues(*p);
    }
    if (!fault.expected) {
        rill_halt(at, RILL_INVALID_INPUT,
                  "%s, line %zu, column %zu: JSON is nested more than %d levels deep", name, line,
                  column, RILL_JSON_MAX_DEPTH);
    }
    size_t offset = fault.place - text.text;
    RillValue found = describe_rest(rill_substring(text, offset, rill_length(text) - offset));
    rill_halt(at, RILL_INVALID_INPUT,
              "%s, line %zu, column %zu: invalid JSON: expected %s, got %.*s", name, line, column,
              fault.expected, RILL_SPELL(found));
}

static void help_with_document(RillValue text, RillJsonFault fault) {
    bool more_follows = fault.kind == RILL_JSON_MORE_FOLLOWS && fault.place[-1] == '\n';
    if (more_follows) rill_help("for a file with one value on each line, use `json::lines`");
    if (memchr(text.text, '\0', rill_length(text)))
        rill_help("this may be UTF-16 without a byte-order mark; save it as UTF-8");
}

// Whole documents

// One for each thread, so that documents parsed one by one still profit from their likeness.
static RillJsonParser *shared_parser(void) {
    static _Thread_local RillJsonParser *parser;
    if (parser) return parser;
    rill_heap_start();
    parser = GC_MALLOC_UNCOLLECTABLE(sizeof *parser);
    if (!parser) rill_out_of_memory();
    return parser;
}

static RillValue parse_document(RillAt at, const char *name, RillValue padded) {
    RillJsonParser *parser = shared_parser();
    RillValue v = rill_json_parse(parser, padded);
    if (rill_is_set(v)) return v;
    help_with_document(padded, parser->fault);
    halt_on_fault(at, name, 1, padded, parser->fault);
}

RillValue rill_from_json(RillAt at, RillValue text) {
    size_t length = rill_length(text);
    char *padded = rill_new_text(length + RILL_TEXT_PADDING);
    rill_copy_bytes(padded, text.text, length);
    padded[length] = '\0';
    return parse_document(at, "the string", rill_string_view(padded, length, false));
}

RillValue rill_fn_json_parse(RillAt at, RillArgs args) { return rill_from_json(at, args.items[0]); }

static void take_document(RillAt at, const char *name, RillValue text, void *document) {
    *(RillValue *)document = parse_document(at, name, text);
}

RillValue rill_fn_json_read(RillAt at, RillArgs args) {
    RillValue source = rill_arg(args, 0), document;
    if (rill_kind(source) == RILL_LIST && rill_length(source) > 1) {
        rill_help("read them one by one: `$paths -> seq({ json::read($) })`");
        rill_halt(at, RILL_INVALID_INPUT, "`json::read` reads one document, got %zu paths",
                  rill_length(source));
    }
    rill_input_read_files(at, source, take_document, &document);
    return document;
}

// JSON Lines

typedef struct {
    RillInput input;
    RillJsonParser parser;
    const RillSite *site;
    bool skip_invalid;
    size_t skipped, first_skipped_line;
    const char *first_skipped_name;
} Lines;

static void refuse_line(RillAt at, Lines *lines, RillValue line) {
    const RillDecoder *decoder = lines->input.decoder;
    if (!lines->skip_invalid) {
        bool opens_document =
            decoder->line == 1 && (rill_string_is(line, "{") || rill_string_is(line, "["));
        rill_help(opens_document
                      ? "for one document that spans many lines, use `json::read`"
                      : "to skip such lines, pass the options `dict[skip_invalid: true]`");
        help_with_document(line, lines->parser.fault);
        halt_on_fault(at, decoder->name, decoder->line, line, lines->parser.fault);
    }
    if (lines->skipped++ > 0) return;
    lines->first_skipped_name = decoder->name;
    lines->first_skipped_line = decoder->line;
}

static RillValue next_record(RillAt at, void *state) {
    Lines *lines = state;
    for (;;) {
        RillValue line = rill_input_any_line(at, &lines->input);
        if (!rill_is_set(line)) return line;
        RillValue record = rill_json_parse(&lines->parser, line);
        if (rill_is_set(record)) return record;
        if (lines->parser.fault.kind != RILL_JSON_BLANK) refuse_line(at, lines, line);
    }
}

static void close_lines(void *state) {
    Lines *lines = state;
    rill_input_close(&lines->input);
    if (lines->skipped == 0) return;
    rill_warn((RillAt){lines->site, NULL},
              "skipped %zu %s of invalid JSON, starting with %s, line %zu", lines->skipped,
              lines->skipped == 1 ? "line" : "lines", lines->first_skipped_name,
              lines->first_skipped_line);
}

RillValue rill_fn_json_lines(RillAt at, RillArgs args) {
    static const RillStreamClass records = {.next = next_record, .dispose = close_lines};
    static const RillParam known = RILL_OPTION("skip_invalid", RILL_IS(BOOL));
    RillValue skip_invalid;
    rill_read_options(at, rill_arg(args, 1), &known, 1, &skip_invalid);

    Lines *lines = rill_alloc(sizeof *lines);
    lines->input = rill_input(at, rill_arg(args, 0));
    lines->site = at.site;
    lines->skip_invalid = rill_bool_option(skip_invalid, false);
    return rill_stream(at, &records, lines);
}
