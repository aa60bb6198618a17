// The functions of `io` that read text.
#include "async/stream.h"
#include "core/text.h"
#include "modules/io/input.h"
#include "modules/io/line_chunks.h"
#include "modules/options.h"

// So that `.lines` and patterns see the same text, whichever way it was saved.
static RillValue with_lf_for_crlf(RillValue text) {
    size_t start = 0, length = rill_length(text);
    if (!memchr(text.text, '\r', length)) return text;
    RillText changed = {0};
    rill_text_reserve(&changed, length);
    for (const char *pair; (pair = memmem(text.text + start, length - start, "\r\n", 2));) {
        size_t stop = pair - text.text;
        rill_text_add_string(&changed, rill_substring(text, start, stop - start));
        start = stop + 1;
    }
    rill_text_add_string(&changed, rill_substring(text, start, length - start));
    return rill_text_finish(&changed);
}

static RillValue next_line(RillAt at, void *input) { return rill_input_any_line(at, input); }

// What `io::lines` reads when it is given a separator.
typedef struct {
    RillInput input;
    RillValue separator;
} Records;

static RillValue next_record(RillAt at, void *state) {
    Records *records = state;
    RillInput *input = &records->input;
    for (;;) {
        RillValue record = rill_decoder_record(input->decoder, records->separator);
        // Records that end in NUL are usually the names of files, which must stay exact.
        if (rill_is_set(record))
            return records->separator.text[0] ? with_lf_for_crlf(record) : record;
        if (!input->decoder->ended) {
            rill_input_read_more(at, input);
        } else if (!rill_input_next_file(at, input)) {
            return record;
        }
    }
}

static bool locate_record(void *records, RillProvenance *provenance) {
    bool found = rill_input_locate_line(records, provenance);
    provenance->unit = "record";
    return found;
}

// Unset for ordinary lines. A rill string has no escape for NUL, so a backslash and a zero name it.
static RillValue separator_option(RillAt at, RillValue options) {
    static const RillParam known = RILL_OPTION("separator", RILL_IS(STRING));
    RillValue separator;
    rill_read_options(at, options, &known, 1, &separator);
    if (!rill_is_set(separator) || rill_string_is(separator, "\n")) return rill_unset();
    if (rill_string_is(separator, "\\0")) return RILL_TEXT("\0");
    if (rill_count_code_points(separator) == 1) return separator;
    rill_help("NUL is written \"\\\\0\"; for a longer separator, use `io::read` and `.split`");
    rill_halt(at, RILL_INVALID_INPUT, "the option `separator` must be one character, got \"%.*s\"",
              RILL_SPELL(rill_excerpt(separator)));
}

RillValue rill_fn_io_lines(RillAt at, RillArgs args) {
    static const RillStreamClass by_line = {
        .next = next_line, .dispose = rill_input_close, .chunk = RILL_IS(STRING)};
    static const RillStreamClass by_separator = {
        .next = next_record, .dispose = rill_input_close, .chunk = RILL_IS(STRING)};
    Records *records = rill_alloc(sizeof *records);
    records->separator = separator_option(at, rill_arg(args, 1));
    records->input = rill_input(at, rill_arg(args, 0));
    if (rill_is_set(records->separator))
        return rill_stream_of_records(at, &by_separator, records, locate_record);
    return rill_input_stream(at, &by_line, &records->input, rill_input_locate_line,
                             &rill_line_chunks);
}

static void add_file(RillAt at, const char *name, RillValue text, void *texts) {
    (void)at, (void)name;
    rill_list_push(texts, with_lf_for_crlf(text));
}

RillValue rill_fn_io_read(RillAt at, RillArgs args) {
    RillListBuilder builder = {0};
    rill_input_read_files(at, rill_arg(args, 0), add_file, &builder);
    RillValue texts = rill_list_finish(&builder);
    if (rill_length(texts) == 1) return texts.items[0];
    return rill_interpolate(at, (RillArgs){texts.items, rill_length(texts), 0});
}
