// Any text, under any format, is refused or is an instant that survives being written and read
// again. The text is what precedes the first line end, and the format what follows it.
#include "fuzz_files.h"
#include "lang/calendar.h"

static void check_round_trip(RillValue datetime, RillValue zone) {
    int year = rill_instant_to_civil((int64_t)datetime.number).year;
    if (year < 1900 || year > 9998) return; // Before, zones had offsets with seconds in them.
    RillValue layout = RILL_TEXT("%FT%T.%3N%:z");
    RillValue written = attempt(rill_fn_time_format, RILL_ARGS(datetime, layout, zone));
    if (attempt(rill_fn_time_parse, RILL_ARGS(written)).number != datetime.number) abort();
    if (attempt(rill_fn_time_parse, RILL_ARGS(written, layout)).number != datetime.number) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const uint8_t *line_end = memchr(data, '\n', size);
    size_t length = line_end ? (size_t)(line_end - data) : size, skipped = length + !!line_end;
    RillValue text = rill_string((const char *)data, length), zone = RILL_TEXT("America/New_York");
    RillValue format = rill_string((const char *)data + skipped, size - skipped);

    RillValue datetime = attempt(rill_fn_time_parse, RILL_ARGS(text, format, zone));
    if (!rill_is_set(datetime)) return 0;
    check_round_trip(datetime, zone);
    RillValue written = attempt(rill_fn_time_format, RILL_ARGS(datetime, format, zone));
    if (rill_utf8_prefix(written.text, rill_length(written)) != rill_length(written)) abort();
    RillValue day =
        attempt(rill_fn_time_floor, RILL_ARGS(datetime, rill_duration(RILL_DAY_MS), zone));
    if (day.number > datetime.number || datetime.number - day.number > 26.0 * RILL_HOUR_MS) abort();
    return 0;
}
