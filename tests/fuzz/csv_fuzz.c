// Any file gives rows or a catchable #INVALID_INPUT, and a row that is formatted reads back the
// same.
#include "async/stream.h"
#include "core/dict.h"
#include "core/failure.h"
#include "core/interrupt.h"
#include "core/output.h"
#include "core/program.h"
#include "core/unwind.h"
#include "modules/csv/record.h"
#include "modules/io/decode.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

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

static void read_rows(void *stream) {
    for (RillValue row; rill_is_set(row = rill_stream_pull(RILL_NOWHERE, stream));)
        if (rill_kind(row) == RILL_LIST) check_round_trip(row);
}

static void read_table(RillValue path, bool header) {
    RillValue options =
        rill_dict_literal(RILL_NOWHERE, RILL_ARGS(RILL_TEXT("header"), rill_bool(header)));
    RillValue rows = rill_fn_csv_rows(RILL_NOWHERE, RILL_ARGS(path, options));
    RillStream *stream = rill_stream_claim(RILL_NOWHERE, rows);
    RillUnwind halt;
    if (!rill_try(RILL_UNWIND_HALT, read_rows, stream, &halt) &&
        rill_failure(halt.value)->code != RILL_INVALID_INPUT)
        abort();
    rill_stream_dispose(stream);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const grants[] = {"read", NULL};
    static const RillProgram program = {.grants = grants};
    rill_process.program = &program;

    // As UTF-8, or each run would print a warning.
    RillValue text = rill_string((const char *)data, size);
    int fd = memfd_create("table", 0);
    if (!rill_write_all(fd, text.text, rill_length(text))) abort();
    char name[32];
    RillValue path = rill_string(name, snprintf(name, sizeof name, "/proc/self/fd/%d", fd));
    read_table(path, true);
    read_table(path, false);
    close(fd);
    return 0;
}
