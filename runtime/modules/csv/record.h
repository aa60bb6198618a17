// record.h: the cells of one CSV record, from the lines that hold it.
//
// It follows RFC 4180, but a quote within an unquoted cell is an ordinary character, and a line end
// within quotes always becomes LF. Cells share the storage of their line where they can. A record
// starts zeroed, must live where the collector sees it, and is reused.
#ifndef RILL_MODULES_CSV_RECORD_H
#define RILL_MODULES_CSV_RECORD_H

#include "core/text.h"

typedef struct {
    RillValue *cells;
    size_t count, capacity;
    RillText quoted; // The start of a quoted cell that cannot share its line.
    bool open;       // The last line ended within quotes.
} RillCsvRecord;

typedef enum { RILL_CSV_COMPLETE, RILL_CSV_OPEN, RILL_CSV_TEXT_AFTER_QUOTE } RillCsvStatus;

// Starts a record, or goes on with an open one. The line must be padded as decode.h says. With a
// delimiter of 0, the record is one cell.
RillCsvStatus rill_csv_add_line(RillCsvRecord *record, RillValue line, char delimiter);

// The likeliest of `,` `;` tab and `|`, or 0 if `line` has none outside quotes. Only where `line`
// has several does it call `peek`, for the line after it or unset, to see which of them recur.
// `peek` may be NULL.
char rill_csv_detect_delimiter(RillValue line, RillValue (*peek)(void *data), void *data);
// For a line that starts within quotes: the one of them that follows the closing quote, or 0.
char rill_csv_delimiter_after_quotes(RillValue line);

// The option `delimiter` as a character; 0 if it is unset.
char rill_csv_delimiter_option(RillAt at, RillValue option);

#endif
