// `json::parse` and `json::read`: one whole document, from a string or a file.
#include "modules/json/json.h"

#include "core/list.h"
#include "core/text.h"
#include "modules/io/input.h"
#include "modules/json/faults.h"
#include "modules/json/parser.h"
#include "modules/options.h"

#include <gc/gc.h>

// One for each thread, so that documents parsed one by one still profit from their likeness.
static RillJsonParser *shared_parser(void) {
    static _Thread_local RillJsonParser *parser;
    if (parser) return parser;
    rill_heap_start();
    parser = GC_MALLOC_UNCOLLECTABLE(sizeof *parser);
    if (!parser) rill_out_of_memory();
    return parser;
}

static RillValue parse_document(RillAt at, const char *name, RillValue padded, bool allow_nan) {
    // A document that takes milliseconds gets a parser of its own, so that a timeout can end it.
    enum { LONG_DOCUMENT = 1 << 20 };
    bool is_long = rill_length(padded) > LONG_DOCUMENT;
    RillJsonParser *parser = is_long ? rill_alloc(sizeof *parser) : shared_parser();
    parser->looks_up = is_long;
    parser->allow_nan = allow_nan;
    RillValue v = rill_json_parse(parser, padded);
    if (rill_is_set(v)) return v;
    if (parser->fault.kind == RILL_JSON_MORE_FOLLOWS) {
        rill_help(
            "for a file with one value on each line, use `json::lines`; for several values in "
            "any layout, `json::values`");
    }
    rill_json_halt(at, &(RillProvenance){.file = name, .number = 1, .text = padded}, parser->fault);
}

static RillValue parse_string(RillAt at, RillValue text, bool allow_nan) {
    size_t length = rill_length(text);
    char *padded = rill_new_text(length + RILL_TEXT_PADDING);
    rill_copy_bytes(padded, text.text, length);
    padded[length] = '\0';
    return parse_document(at, "the string", rill_string_view(padded, length, false), allow_nan);
}

RillValue rill_from_json(RillAt at, RillValue text) { return parse_string(at, text, false); }

bool rill_json_allows_nan(RillAt at, RillValue options) {
    static const RillParam known = RILL_OPTION("allow_nan", RILL_IS(BOOL));
    RillValue allow_nan;
    rill_read_options(at, options, &known, 1, &allow_nan);
    return rill_bool_option(allow_nan, false);
}

RillValue rill_fn_json_parse(RillAt at, RillArgs args) {
    return parse_string(at, args.items[0], rill_json_allows_nan(at, rill_arg(args, 1)));
}

typedef struct {
    bool allow_nan;
    RillValue value;
} Document;

static void take_document(RillAt at, const char *name, RillValue text, void *data) {
    Document *document = data;
    document->value = parse_document(at, name, text, document->allow_nan);
}

RillValue rill_fn_json_read(RillAt at, RillArgs args) {
    RillValue source = rill_arg(args, 0);
    Document document = {.allow_nan = rill_json_allows_nan(at, rill_arg(args, 1))};
    if (rill_kind(source) == RILL_LIST && rill_length(source) > 1) {
        rill_help("`json::values($paths)` gives a stream of their documents");
        rill_halt(at, RILL_INVALID_INPUT, "`json::read` reads one document, got %zu paths",
                  rill_length(source));
    }
    rill_input_read_files(at, source, take_document, &document);
    return document.value;
}
