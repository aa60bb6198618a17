// The functions of `io` that read text and print it.
#include "core/output.h"
#include "core/text.h"
#include "modules/io/input.h"

static RillValue next_line(RillAt at, void *input) { return rill_input_any_line(at, input); }

RillValue rill_fn_io_lines(RillAt at, RillArgs args) {
    static const RillStreamClass lines = {
        .next = next_line, .dispose = rill_input_close, .chunk = RILL_IS(STRING)};
    RillInput *input = rill_alloc(sizeof *input);
    *input = rill_input(at, rill_arg(args, 0));
    return rill_stream(at, &lines, input);
}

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

RillValue rill_fn_io_print(RillAt at, RillArgs args) {
    rill_output_line(at, args.items[0]);
    return args.items[0];
}

RillValue rill_fn_io_eprint(RillAt at, RillArgs args) {
    RillValue shown = rill_to_string(at, args.items[0]);
    RillText line = {0}; // One write, so that the lines of several programs do not mix.
    rill_text_add_string(&line, shown);
    rill_text_add_char(&line, '\n');
    rill_output_error(line.data, line.length);
    return args.items[0];
}
