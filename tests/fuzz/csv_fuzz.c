// Any file gives rows or a catchable #INVALID_INPUT under each set of options, and a row that is
// formatted reads back the same.
#include "core/dict.h"
#include "fuzz_files.h"
#include "modules/csv/record.h"
#include "modules/io/decode.h"

static void check_round_trip(RillValue row) {
    RillValue raw = rill_dict_literal(RILL_NOWHERE, RILL_ARGS(RILL_TEXT("raw"), rill_bool(true)));
    RillValue text = rill_fn_csv_format(RILL_NOWHERE, RILL_ARGS(row, raw));
    if (memmem(text.text, rill_length(text), "\r\n", 2)) return; // It would be read as LF.

    RillDecoder decoder = rill_decoder(RILL_NOWHERE, "row");
    decoder.encoding = RILL_ENCODING_UTF8; // A cell may start with U+FEFF.
    rill_decoder_feed(&decoder, text.text, rill_length(text));
    rill_decoder_feed(&decoder, "\n", 1);
    RillCsvRecord record = {0};
    while (rill_csv_add_line(&record, rill_decoder_line(&decoder), ',') == RILL_CSV_OPEN) {
    }
    if (!rill_equal(row, rill_list(record.cells, record.count))) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const option_sets[] = {
        "{}",
        "{\"header\": false}",
        "{\"delimiter\": \"\\t\", \"header\": false}",
        "{\"comment\": \"#\", \"ragged\": true, \"quote\": false}",
        "{\"names\": [\"a\", \"b\"], \"skip\": 1, \"quote\": true}",
    };
    // As UTF-8, or each run would print a warning.
    RillValue text = rill_string((const char *)data, size);
    int fd = file_of(text.text, rill_length(text));
    for (size_t i = 0; i < sizeof option_sets / sizeof *option_sets; i++) {
        RillValue options =
            attempt(rill_fn_json_parse, RILL_ARGS(rill_static_string(option_sets[i])));
        RillValue rows = attempt(rill_fn_csv_rows, RILL_ARGS(path_of(fd), options));
        for (size_t row = 0; row < rill_length(rows); row++)
            if (rill_kind(rill_item(rows, row)) == RILL_LIST)
                check_round_trip(rill_item(rows, row));
    }
    close(fd);
    return 0;
}
