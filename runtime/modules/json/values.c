// `json::values`: every top-level value, however they are laid out.
#include "async/stream.h"
#include "modules/json/json.h"
#include "modules/json/reader.h"

#include <string.h>

// RFC 7464 and `jq --seq` start each value with this character.
enum { RECORD_SEPARATOR = 0x1e };

// Files that were joined with `cat` have a byte-order mark before a later value.
static bool take_mark(RillJsonReader *reader) {
    static const char mark[] = "\xef\xbb\xbf";
    RillDecoder *decoder = reader->input.decoder;
    bool found = *decoder->next == mark[0] && memcmp(decoder->next, mark, strlen(mark)) == 0;
    if (found) decoder->next += strlen(mark);
    return found;
}

static RillValue next_value(RillAt at, void *state) {
    RillJsonReader *reader = state;
    for (;;) {
        int next = rill_json_peek(at, reader);
        if (next == RILL_JSON_END) {
            if (!rill_json_next_file(at, reader)) return rill_unset();
        } else if (next == ',') {
            rill_help(
                "values need no comma between them; for those of an array, use `json::items`");
            rill_json_refuse(at, reader, "a value");
        } else if (!rill_json_take(at, reader, RECORD_SEPARATOR) && !take_mark(reader)) {
            return rill_json_next_value(at, reader);
        }
    }
}

RillValue rill_fn_json_values(RillAt at, RillArgs args) {
    static const RillStreamClass values = {.next = next_value, .dispose = rill_input_close};
    RillJsonReader *reader = rill_alloc(sizeof *reader);
    reader->parser.allow_nan = rill_json_allows_nan(at, rill_arg(args, 1));
    reader->input = rill_input(at, rill_arg(args, 0));
    return rill_stream_of_records(at, &values, reader, rill_json_locate);
}
