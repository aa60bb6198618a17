// table.h: the records of one CSV file after another.
//
// This is the part of `csv::rows` that deals with lines: comments, empty rows, the delimiter, and
// quotes that span lines. It knows nothing of names or types. A bad record is a catchable halt.
#ifndef RILL_MODULES_CSV_TABLE_H
#define RILL_MODULES_CSV_TABLE_H

#include "modules/csv/lookahead.h"
#include "modules/csv/options.h"
#include "modules/csv/record.h"

typedef struct {
    RillLookahead lines; // First, so that `rill_input_close` takes a table.
    RillCsvOptions options;
    RillAt at; // Of the pull in progress; the caller sets it.

    // Of the current file.
    char delimiter;     // 0 until it is seen, and in a table of one column.
    bool is_one_column; // The caller has decided so; no delimiter is looked for any more.
    size_t width;       // Of the first record; 0 until that is read.
    size_t first_line;  // Where the first record starts.
    size_t records;     // How many have been read.

    RillCsvRecord record;
    size_t record_line;    // Where `record` starts,
    RillValue record_text; // and that line's text.
} RillCsvTable;

// Moves on to the next file; false when there is none. Call it before the first one too.
bool rill_csv_next_file(RillCsvTable *table);
// Reads the next record into `table->record`; false at the end of the file.
bool rill_csv_next_record(RillCsvTable *table);

// Spreadsheets save an empty row as nothing but delimiters.
static inline bool rill_csv_is_empty_row(RillValue line, char delimiter) {
    for (size_t i = 0; i < rill_length(line); i++)
        if (line.text[i] != ' ' && line.text[i] != delimiter) return false;
    return true;
}

// Whether a line that would start a record is a comment or an empty row.
static inline bool rill_csv_is_passed_over(const RillCsvTable *table, RillValue line) {
    RillValue comment = table->options.comment;
    if (RILL_UNLIKELY(rill_is_set(comment)) && rill_length(line) >= rill_length(comment) &&
        memcmp(line.text, comment.text, rill_length(comment)) == 0)
        return true;
    return rill_csv_is_empty_row(line, table->delimiter);
}

// The next line at or after `*distance` that is neither empty nor a comment, whose distance is left
// there. Unset as for `rill_lookahead_peek`.
RillValue rill_csv_peek_row(RillCsvTable *table, size_t *distance, bool wait);

// A RillLocate for the current record. Takes a table, or a struct that starts with one.
bool rill_csv_locate(void *table, RillProvenance *provenance);

#define RILL_CSV_HALT(table, line, format, ...)                                                    \
    rill_halt((table)->at, RILL_INVALID_INPUT, "%s, line %zu: " format,                            \
              (table)->lines.input.decoder->name, line, __VA_ARGS__)

#endif
