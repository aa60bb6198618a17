#include "modules/csv/table.h"

#include "modules/csv/title.h"
#include "modules/options.h"

// Lines

RillValue rill_csv_peek_row(RillCsvTable *table, size_t *distance, bool wait) {
    for (;; ++*distance) {
        RillValue line = rill_lookahead_peek(table->at, &table->lines, *distance, wait);
        if (!rill_is_set(line) || !rill_csv_is_passed_over(table, line)) return line;
    }
}

static RillValue peek_next_row(void *table) { return rill_csv_peek_row(table, &(size_t){0}, true); }

// Excel reads a first line such as `sep=;` as naming the delimiter.
static bool names_delimiter(RillValue line) {
    return rill_length(line) == strlen("sep=;") && memcmp(line.text, "sep=", strlen("sep=")) == 0 &&
           !strchr("\"\r", line.text[strlen("sep=")]);
}

static RillQuoting quoting_of(const RillCsvTable *table) {
    RillValue quote = table->options.quote;
    if (rill_is_set(quote)) return quote.bits ? RILL_QUOTES_STRICT : RILL_QUOTES_NONE;
    bool may_be_unquoted = table->delimiter == '\t' || table->is_one_column;
    return may_be_unquoted ? RILL_QUOTES_IF_CLOSED : RILL_QUOTES_STRICT;
}

static bool starts_like_json(RillValue line) {
    return rill_length(line) >= 2 &&
           (memcmp(line.text, "{\"", 2) == 0 || memcmp(line.text, "[{", 2) == 0);
}

// Looks at a line near the top of a file. True if it is no part of the table.
static bool inspect_early_line(RillCsvTable *table, RillValue line) {
    if (table->width == 0 && memchr(line.text, '\0', rill_length(line))) {
        rill_help("this may be UTF-16 without a byte-order mark; save it as CSV in UTF-8");
        RILL_CSV_HALT(table, rill_lookahead_line(&table->lines), "%s",
                      "expected text, got a NUL byte");
    }
    if (table->width == 0 && table->options.header && !table->delimiter && starts_like_json(line)) {
        rill_help("read it with `json::values` or `json::items`; if it is a table, give the option "
                  "`delimiter`");
        RILL_CSV_HALT(table, rill_lookahead_line(&table->lines), "%s",
                      "expected a header, got JSON");
    }
    if (table->width == 0 && names_delimiter(line)) {
        if (!table->delimiter) table->delimiter = line.text[strlen("sep=")];
        return true;
    }
    if (!table->delimiter && !table->is_one_column) {
        bool has_quoting = rill_bool_option(table->options.quote, true);
        table->delimiter = rill_csv_detect_delimiter(line, has_quoting, peek_next_row, table);
    }
    table->record.quoting = quoting_of(table);
    return rill_csv_is_empty_row(line, table->delimiter);
}

// Quotes that span lines

// How many cells the line would have if quotes meant nothing.
static size_t plain_width(RillValue line, char delimiter) {
    size_t cells = 1;
    for (size_t i = 0; i < rill_length(line); i++) cells += line.text[i] == delimiter;
    return cells;
}

static bool is_whole_row(RillValue line, char delimiter, size_t width) {
    return width > 1 && plain_width(line, delimiter) == width;
}

static _Noreturn void halt_on_swallowed_rows(RillCsvTable *table, size_t distance) {
    size_t line = rill_lookahead_line(&table->lines);
    rill_help("if quotes are ordinary characters in this file, give the option `quote: false`; if "
              "this really is one cell, give `quote: true`");
    RILL_CSV_HALT(table, line,
                  "the quote that opens cell %zu would swallow whole rows, up to line %zu",
                  table->record.count + 1, line + distance + 1);
}

// Looks below `line`, whose last quote is doubtful, for a quote that closes it properly. Two stray
// quotes, as in `"Open` and `disk 5"`, would pass for that, so the lines between are looked at too.
static bool is_closed_below(RillCsvTable *table, RillValue line) {
    enum { MOST_ROWS_HELD = 1000 }; // With so many whole rows in it, it is surely no cell.
    char delimiter = table->delimiter;
    // The first record has no width to be held to, so its own line stands in for the others.
    size_t width = table->width ? table->width : plain_width(line, delimiter), whole_rows = 0;
    bool starts_whole = is_whole_row(line, delimiter, table->width);

    for (size_t distance = 0; whole_rows < MOST_ROWS_HELD; distance++) {
        RillValue below = rill_lookahead_peek(table->at, &table->lines, distance, true);
        if (!rill_is_set(below)) break;
        bool is_whole = is_whole_row(below, delimiter, width);
        const char *after = rill_csv_closing_quote(below);
        if (after) {
            if (after < below.text + rill_length(below) && *after != delimiter) break;
            if (whole_rows > 0 || (starts_whole && is_whole))
                halt_on_swallowed_rows(table, distance);
            return true;
        }
        whole_rows += is_whole;
    }
    return false;
}

static _Noreturn void halt_on_quotes(RillCsvTable *table, RillCsvStatus status) {
    rill_help("a quote within a quoted cell is written twice, as in \"2\"\" pipe\"; if quotes are "
              "ordinary characters in this file, give the option `quote: false`");
    size_t cell = table->record.count + 1;
    if (status == RILL_CSV_OPEN) {
        RILL_CSV_HALT(table, table->record_line, "the quote that opens cell %zu is never closed",
                      cell);
    }
    RILL_CSV_HALT(table, rill_lookahead_line(&table->lines),
                  "cell %zu has text after its closing quote", cell);
}

// Goes on with a record whose `line` did not complete it.
static void finish_record(RillCsvTable *table, RillValue line, RillCsvStatus status) {
    RillCsvRecord *record = &table->record;
    while (status == RILL_CSV_OPEN) {
        bool is_doubted = record->doubtful && !rill_is_set(table->options.quote);
        if (is_doubted && !is_closed_below(table, line)) {
            status = rill_csv_dismiss_quote(record, line, table->delimiter);
            continue;
        }
        line = rill_lookahead_take(table->at, &table->lines);
        if (!rill_is_set(line)) break;
        // The first column's name has a line end in it, and the delimiter comes only now.
        if (!table->delimiter && table->width == 0 && !table->is_one_column)
            table->delimiter = rill_csv_delimiter_after_quotes(line);
        status = rill_csv_add_line(record, line, table->delimiter);
    }
    if (status != RILL_CSV_COMPLETE) halt_on_quotes(table, status);
}

// Records and files

bool rill_csv_next_record(RillCsvTable *table) {
    RillValue line;
    do {
        line = rill_lookahead_take(table->at, &table->lines);
        if (!rill_is_set(line)) return false;
    } while (rill_csv_is_passed_over(table, line) ||
             (table->records <= RILL_TITLE_LINES && inspect_early_line(table, line)));

    table->record_line = rill_lookahead_line(&table->lines);
    table->record_text = line;
    RillCsvStatus status = rill_csv_add_line(&table->record, line, table->delimiter);
    if (RILL_UNLIKELY(status != RILL_CSV_COMPLETE)) finish_record(table, line, status);
    if (RILL_UNLIKELY(table->records++ == 0)) {
        table->width = table->record.count;
        table->first_line = table->record_line;
    }
    return true;
}

bool rill_csv_next_file(RillCsvTable *table) {
    if (!rill_input_next_file(table->at, &table->lines.input)) return false;
    table->delimiter = table->options.delimiter;
    table->is_one_column =
        !table->delimiter && !table->options.header && rill_length(table->options.names) == 1;
    table->width = table->records = 0;
    for (size_t skipped = 0; (double)skipped < table->options.skip; skipped++)
        if (!rill_is_set(rill_lookahead_take(table->at, &table->lines))) break;
    return true;
}

bool rill_csv_locate(void *table, RillProvenance *provenance) {
    const RillCsvTable *self = table;
    *provenance = (RillProvenance){self->lines.input.decoder->name, "line", self->record_line, 0,
                                   self->record_text};
    return self->records > 0;
}
