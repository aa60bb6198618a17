// `csv::rows`: records as dicts or lists, and what is said of a table that is not one.
#include "core/dict.h"
#include "core/list.h"
#include "lang/unicode.h"
#include "modules/csv/record.h"
#include "modules/io/input.h"
#include "modules/options.h"

#include <math.h>

// A title is told from a table of one column by a delimiter within so many rows below it.
enum { TITLE_ROWS = 8 };

// What is known of the current file.
typedef struct {
    char delimiter;         // 0 until it is seen.
    size_t width;           // 0 until the first record.
    const RillShape *shape; // Of the named columns, which come first; NULL without a header.
    size_t first_line, rows;
} Table;

typedef struct {
    RillInput input;
    char delimiter;
    bool header;
    double skip;

    Table table;
    RillCsvRecord record;
    size_t line, record_line; // The last line taken, and the first of its record.
    RillValue peeked;
    RillAt at; // Of the pull in progress.
} Rows;

#define HALT(rows, line, format, ...)                                                              \
    rill_halt((rows)->at, RILL_INVALID_INPUT, "%s, line %zu: " format,                             \
              (rows)->input.decoder->name, line, __VA_ARGS__)

// Lines

static RillValue peek_line(void *state) {
    Rows *rows = state;
    if (!rill_is_set(rows->peeked)) rows->peeked = rill_input_line(rows->at, &rows->input);
    return rows->peeked;
}

static RillValue take_line(Rows *rows) {
    RillValue line = peek_line(rows);
    rows->peeked = rill_unset();
    rows->line = rows->input.decoder->line;
    return line;
}

// Spreadsheets save an empty row as nothing but delimiters.
static bool is_empty_row(RillValue line, char delimiter) {
    for (size_t i = 0; i < rill_length(line); i++)
        if (line.text[i] != ' ' && line.text[i] != delimiter) return false;
    return true;
}

// Excel reads a first line such as `sep=;` as naming the delimiter.
static bool names_delimiter(RillValue line) {
    return rill_length(line) == strlen("sep=;") && memcmp(line.text, "sep=", strlen("sep=")) == 0 &&
           !strchr("\"\r", line.text[strlen("sep=")]);
}

// Looks at a line near the top of a file. True if it is no part of the table.
static bool inspect_early_line(Rows *rows, RillValue line) {
    Table *table = &rows->table;
    if (table->width == 0 && memchr(line.text, '\0', rill_length(line))) {
        rill_help(
            "this may be a workbook, or UTF-16 without a byte-order mark; save it as CSV in UTF-8");
        HALT(rows, rows->line, "%s", "expected text, got a NUL byte");
    }
    if (table->width == 0 && names_delimiter(line)) {
        if (!table->delimiter) table->delimiter = line.text[strlen("sep=")];
        return true;
    }
    if (!table->delimiter) table->delimiter = rill_csv_detect_delimiter(line, peek_line, rows);
    return false;
}

// Records

static _Noreturn void halt_on_quotes(Rows *rows, RillCsvStatus status) {
    rill_help("a quote within a quoted cell is written twice, as in \"2\"\" pipe\"");
    size_t cell = rows->record.count + 1;
    if (status == RILL_CSV_OPEN)
        HALT(rows, rows->record_line, "the quote that opens cell %zu is never closed", cell);
    HALT(rows, rows->line, "cell %zu has text after its closing quote", cell);
}

static RillCsvStatus add_line(Rows *rows, RillValue line) {
    Table *table = &rows->table;
    if (RILL_UNLIKELY(!table->delimiter && table->width == 0 && rows->record.open))
        table->delimiter = rill_csv_delimiter_after_quotes(line);
    return rill_csv_add_line(&rows->record, line, table->delimiter);
}

// False at the end of the file.
static bool read_record(Rows *rows) {
    Table *table = &rows->table;
    RillValue line;
    do {
        line = take_line(rows);
        if (!rill_is_set(line)) return false;
    } while ((table->rows < TITLE_ROWS && inspect_early_line(rows, line)) ||
             is_empty_row(line, table->delimiter));

    rows->record_line = rows->line;
    RillCsvStatus status = add_line(rows, line);
    while (status == RILL_CSV_OPEN && rill_is_set(line = take_line(rows)))
        status = add_line(rows, line);
    if (status != RILL_CSV_COMPLETE) halt_on_quotes(rows, status);
    return true;
}

// The header

static size_t named_width(const RillCsvRecord *record) {
    size_t width = record->count;
    while (width > 1 && rill_length(record->cells[width - 1]) == 0) width--;
    return width;
}

static void check_names(Rows *rows, size_t width) {
    RillDictBuilder *columns = rill_dict_builder();
    for (size_t i = 0; i < width; i++) {
        RillValue name = rows->record.cells[i], *earlier = rill_dict_slot(columns, name);
        if (rill_is_set(*earlier)) {
            rill_help(
                "the option `header: false` reads rows as lists, and `skip: %zu` skips this line",
                rows->line);
            HALT(rows, rows->record_line,
                 "the column name \"%.*s\" is repeated, in columns %.0f and %zu",
                 RILL_SPELL(rill_excerpt(name)), earlier->number, i + 1);
        }
        *earlier = rill_number((double)i + 1);
    }
}

static _Noreturn void halt_on_title(Rows *rows, size_t line, size_t title_width, size_t width) {
    rill_help("the option `skip: %zu` skips a title; otherwise quote any cell that holds the "
              "delimiter, or give the option `delimiter`",
              line - 1);
    HALT(rows, line,
         "this row has %zu cells but line %zu has %zu, so that may be a title above the header",
         width, rows->table.first_line, title_width);
}

// The second line of a title must not pass for a row, so look below a header of one name. Only at
// lines that have already arrived, since a live table of one column should not be held up.
static void check_for_title(Rows *rows) {
    RillDecoder ahead = *rows->input.decoder;
    RillCsvRecord record = {0};
    for (int i = 0; i < TITLE_ROWS; i++) {
        bool is_peeked = i == 0 && rill_is_set(rows->peeked);
        RillValue line = is_peeked ? rows->peeked : rill_decoder_line(&ahead);
        if (!rill_is_set(line)) return;
        char delimiter = rows->table.delimiter;
        if (!delimiter) delimiter = rill_csv_detect_delimiter(line, NULL, NULL);
        if (rill_csv_add_line(&record, line, delimiter) != RILL_CSV_COMPLETE) return;
        if (named_width(&record) > 1) halt_on_title(rows, ahead.line, 1, named_width(&record));
    }
}

// Spreadsheets also save unused columns, so unnamed ones at the right are left out of the rows.
static void read_header(Rows *rows) {
    RillCsvRecord *names = &rows->record;
    for (size_t i = 0; i < names->count; i++) names->cells[i] = rill_trim(names->cells[i]);
    size_t width = named_width(names);
    if (width == 1) check_for_title(rows);
    check_names(rows, width);
    rows->table.shape = rill_shape_of(names->cells, width);
}

// Rows

static _Noreturn void halt_on_width(Rows *rows, size_t expected, size_t actual) {
    const Table *table = &rows->table;
    size_t line = rows->record_line;
    if (actual > expected && table->rows < (expected == 1 ? TITLE_ROWS : 1))
        halt_on_title(rows, line, expected, actual);
    rill_help("quote any cell that holds the delimiter, or give the option `delimiter`; the option "
              "`header: false` reads rows of any width");
    HALT(rows, line, "expected %zu cells, as on line %zu, got %zu", expected, table->first_line,
         actual);
}

static RillValue row_as_dict(Rows *rows) {
    const Table *table = &rows->table;
    const RillCsvRecord *record = &rows->record;
    size_t named = table->shape->count;
    if (RILL_UNLIKELY(record->count != table->width))
        halt_on_width(rows, table->width, record->count);
    if (RILL_UNLIKELY(named < table->width && named_width(record) > named))
        halt_on_width(rows, named, named_width(record));

    RillDict *row = rill_dict_new(table->shape);
    memcpy(row->values, record->cells, named * sizeof(RillValue));
    return rill_dict_view(row);
}

static bool start_next_file(Rows *rows) {
    if (!rill_input_next_file(rows->at, &rows->input)) return false;
    rows->table = (Table){.delimiter = rows->delimiter};
    for (size_t skipped = 0; (double)skipped < rows->skip; skipped++)
        if (!rill_is_set(take_line(rows))) break;
    return true;
}

static RillValue next_row(RillAt at, void *state) {
    Rows *rows = state;
    Table *table = &rows->table;
    rows->at = at;
    for (;;) {
        while (!read_record(rows))
            if (!start_next_file(rows)) return rill_unset();

        if (table->width == 0) {
            table->width = rows->record.count;
            table->first_line = rows->record_line;
            if (rows->header) {
                read_header(rows);
                continue;
            }
        }
        RillValue row =
            rows->header ? row_as_dict(rows) : rill_list(rows->record.cells, rows->record.count);
        table->rows++;
        return row;
    }
}

static double skip_option(RillAt at, RillValue option) {
    if (!rill_is_set(option)) return 0;
    if (option.number >= 0 && option.number == floor(option.number)) return option.number;
    rill_halt(at, RILL_INVALID_INPUT, "the option `skip` must be a whole number of lines, got %.*s",
              RILL_SPELL(rill_to_string(at, option)));
}

RillValue rill_fn_csv_rows(RillAt at, RillArgs args) {
    enum { DELIMITER, HEADER, SKIP, OPTION_COUNT };
    static const RillParam known[] = {[DELIMITER] = RILL_OPTION("delimiter", RILL_IS(STRING)),
                                      [HEADER] = RILL_OPTION("header", RILL_IS(BOOL)),
                                      [SKIP] = RILL_OPTION("skip", RILL_IS(NUMBER))};
    static const RillStreamClass table_rows = {.next = next_row, .dispose = rill_input_close};
    RillValue options[OPTION_COUNT];
    rill_read_options(at, rill_arg(args, 1), known, OPTION_COUNT, options);

    Rows *rows = rill_alloc(sizeof *rows);
    rows->delimiter = rill_csv_delimiter_option(at, options[DELIMITER]);
    rows->header = rill_bool_option(options[HEADER], true);
    rows->skip = skip_option(at, options[SKIP]);
    rows->input = rill_input(at, rill_arg(args, 0));
    return rill_stream(at, &table_rows, rows);
}
