// record.h: the cells of one CSV record, from the lines that hold it.
//
// It follows RFC 4180, but a quote within an unquoted cell is an ordinary character, blanks around
// a quoted cell are dropped, and a line end within quotes always becomes LF. A line without a quote
// is simply cut at each delimiter. Cells share the storage of their line where they can. A record
// starts zeroed, must live where the collector sees it, and is reused.
#ifndef RILL_MODULES_CSV_RECORD_H
#define RILL_MODULES_CSV_RECORD_H

#include "core/text.h"

// What a quote at the start of a cell means.
typedef enum {
    RILL_QUOTES_STRICT,
    // It is an ordinary character unless it is closed just before a delimiter or a line end. Most
    // programs that write tab-separated files know no quoting, but spreadsheets do.
    RILL_QUOTES_IF_CLOSED,
    RILL_QUOTES_NONE
} RillQuoting;

typedef struct {
    RillQuoting quoting;
    RillValue *cells;
    size_t count, capacity;
    RillText quoted; // The start of a quoted cell that cannot share its line.
    bool open;       // The last line ended within quotes.
    // If that quote opened on the last line and may yet prove to be an ordinary character: the
    // start of its cell. Otherwise NULL.
    const char *doubtful;
} RillCsvRecord;

typedef enum { RILL_CSV_COMPLETE, RILL_CSV_OPEN, RILL_CSV_TEXT_AFTER_QUOTE } RillCsvStatus;

// Starts a record, or goes on with an open one. The line must be padded as decode.h says. With a
// delimiter of 0, the record is one cell.
RillCsvStatus rill_csv_add_line(RillCsvRecord *record, RillValue line, char delimiter);
// Reads the last line again from the doubtful cell on, with its quote as an ordinary character.
RillCsvStatus rill_csv_dismiss_quote(RillCsvRecord *record, RillValue line, char delimiter);
// For a line that starts within quotes: the place after the closing one, or NULL if it has none.
const char *rill_csv_closing_quote(RillValue line);

// The likeliest of `,` `;` tab and `|`, or 0 if `line` has none outside quotes. Only where `line`
// has several does it call `peek`, for the line after it or unset, to see which of them recur.
// `peek` may be NULL.
char rill_csv_detect_delimiter(RillValue line, bool has_quoting, RillValue (*peek)(void *data),
                               void *data);
// For a line that starts within quotes: the one of them that follows the closing quote, or 0.
char rill_csv_delimiter_after_quotes(RillValue line);

#endif
