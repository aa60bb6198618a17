// `json::lines`: one value on each line, and what is said of a file that is laid out otherwise.
#include "modules/json/lines.h"

#include "core/text.h"
#include "lang/unicode.h"
#include "modules/json/faults.h"
#include "modules/options.h"

// The reader for a file in which this line was refused, if it seems to be JSON of another layout.
static const char *help_with_layout(RillValue line, RillJsonFault fault, bool is_first) {
    RillValue trimmed = rill_trim(line);
    if (rill_length(trimmed) == 0) return NULL;
    char first = trimmed.text[0], last = trimmed.text[rill_length(trimmed) - 1];
    bool more_follows = fault.kind == RILL_JSON_MORE_FOLLOWS;
    if (more_follows && (*fault.place == '{' || *fault.place == '['))
        return "for several values on one line, use `json::values`";
    bool goes_on = fault.place == line.text + rill_length(line) && strchr("{[,", last);
    if (!is_first || !goes_on) return NULL;
    if (first == '[') return "for the elements of one array, use `json::items`";
    return "for values that span lines, use `json::values`; for one document that spans many "
           "lines, "
           "`json::read`";
}

static void refuse_line(RillAt at, RillJsonLines *lines, RillValue line) {
    RillProvenance place;
    rill_input_locate_line(lines, &place);
    RillJsonFault fault = lines->parser.fault;
    if (lines->skip_invalid && lines->skipped++ > 0) return;
    const char *layout = help_with_layout(line, fault, !lines->has_record || place.number == 1);
    if (!lines->skip_invalid) {
        rill_help("%s", layout ? layout
                               : "to skip such lines, pass the options `dict[skip_invalid: true]`");
        rill_json_halt(at, &place, fault);
    }
    lines->first_skipped = place;
    lines->first_skipped_layout = layout;
}

// In an indented document, the last element of each array is a valid line by itself. Those must not
// pass for the records of a log.
static void check_some_were_valid(RillAt at, RillJsonLines *lines) {
    size_t skipped = lines->skipped;
    const char *layout = lines->first_skipped_layout;
    if (skipped == 0 || lines->has_record || (lines->early_values > 0 && !layout)) return;
    lines->skipped = 0; // The halt says it all, so there is no warning.
    if (layout) rill_help("%s", layout);
    rill_halt(at, RILL_INVALID_INPUT,
              "%s is not JSON Lines: no record was valid, and %zu %s skipped, starting with line "
              "%zu: %.*s",
              lines->first_skipped.file, skipped, skipped == 1 ? "line was" : "lines were",
              lines->first_skipped.number, RILL_SPELL(rill_excerpt(lines->first_skipped.text)));
}

static void note_early_value(RillJsonLines *lines, RillValue line, RillValue value) {
    lines->has_record = line.text[0] != ' ' && line.text[0] != '\t';
    bool is_array_of_objects = rill_kind(value) == RILL_LIST && rill_length(value) > 0 &&
                               rill_kind(rill_item(value, 0)) == RILL_DICT;
    if (lines->early_values++ == 0 && is_array_of_objects)
        rill_input_locate_line(lines, &lines->sole_array);
}

static RillValue next_record(RillAt at, void *state) {
    RillJsonLines *lines = state;
    for (RillValue line; rill_is_set(line = rill_input_any_line(at, &lines->input));) {
        RillValue record = rill_json_parse(&lines->parser, line);
        if (rill_is_set(record)) {
            lines->sole_array.file = NULL;
            if (RILL_UNLIKELY(!lines->has_record)) note_early_value(lines, line, record);
            return record;
        }
        if (lines->parser.fault.kind != RILL_JSON_BLANK) refuse_line(at, lines, line);
    }
    check_some_were_valid(at, lines);
    return rill_unset();
}

static void close_lines(void *state) {
    RillJsonLines *lines = state;
    RillAt at = {lines->site, NULL};
    bool has_more = lines->input.decoder->next < lines->input.decoder->end;
    rill_input_close(&lines->input);
    if (lines->sole_array.file && !has_more) {
        rill_warn(at,
                  "%s is one array, which `json::lines` gives whole; `json::items` gives its "
                  "elements",
                  lines->sole_array.file);
    }
    if (lines->skipped == 0) return;
    rill_warn(at, "skipped %zu %s of invalid JSON, starting with %s, line %zu", lines->skipped,
              lines->skipped == 1 ? "line" : "lines", lines->first_skipped.file,
              lines->first_skipped.number);
}

RillValue rill_fn_json_lines(RillAt at, RillArgs args) {
    enum { SKIP_INVALID, ALLOW_NAN, OPTION_COUNT };
    static const RillParam known[] = {[SKIP_INVALID] = RILL_OPTION("skip_invalid", RILL_IS(BOOL)),
                                      [ALLOW_NAN] = RILL_OPTION("allow_nan", RILL_IS(BOOL))};
    static const RillStreamClass records = {.next = next_record, .dispose = close_lines};
    RillValue options[OPTION_COUNT];
    rill_read_options(at, rill_arg(args, 1), known, OPTION_COUNT, options);

    RillJsonLines *lines = rill_alloc(sizeof *lines);
    lines->input = rill_input(at, rill_arg(args, 0));
    lines->site = at.site;
    lines->skip_invalid = rill_bool_option(options[SKIP_INVALID], false);
    lines->parser.allow_nan = rill_bool_option(options[ALLOW_NAN], false);
    return rill_input_stream(at, &records, &lines->input, rill_input_locate_line,
                             &rill_json_chunks);
}
