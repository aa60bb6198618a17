// `csv::rows`: records as dicts or lists, and what is said of a table that is not one.
#include "modules/csv/rows.h"

#include "core/dict.h"
#include "core/list.h"
#include "lang/unicode.h"
#include "modules/csv/title.h"

static RillProvenance place_of_record(RillCsvTable *table) {
    RillProvenance place;
    rill_csv_locate(table, &place);
    return place;
}

// Spreadsheets also save unused columns, and many programs end each row with a delimiter.
static size_t filled_width(const RillCsvRecord *record) {
    size_t width = record->count;
    while (width > 1 && rill_length(rill_trim(record->cells[width - 1])) == 0) width--;
    return width;
}

// Titles

static _Noreturn void halt_on_title(RillCsvTable *table, size_t line, size_t title_width,
                                    size_t width) {
    rill_help("the option `skip: %zu` skips a title; otherwise %s", line - 1,
              table->is_one_column
                  ? "the option `names: list[\"…\"]` reads the file as one column"
                  : "quote any cell that holds the delimiter, or give the option `delimiter`");
    RILL_CSV_HALT(
        table, line,
        "this row has %zu cells but line %zu has %zu, so that may be a title above the header",
        width, table->first_line, title_width);
}

// The number of columns if `line` starts a table, to judge by the lines from `distance` on. Waits
// for at most one of them, and only if `line` has a delimiter, so a live column is not held up.
static size_t width_of_table_at(RillCsvTable *table, RillValue line, size_t distance) {
    if (table->delimiter) {
        RillCsvRecord record = {.quoting = table->record.quoting};
        bool is_whole = rill_csv_add_line(&record, line, table->delimiter) == RILL_CSV_COMPLETE;
        return is_whole && filled_width(&record) > 1 ? filled_width(&record) : 0;
    }
    if (!rill_csv_detect_delimiter(line, true, NULL, NULL)) return 0;
    RillValue lines[RILL_TITLE_LINES] = {line};
    size_t count = 1;
    for (; count < RILL_TITLE_LINES; count++, distance++)
        if (!rill_is_set(lines[count] = rill_csv_peek_row(table, &distance, count == 1))) break;
    return rill_csv_table_width(lines, count);
}

// A header of one name may be a title. Its second line must not pass for a row, so this looks below
// it, as far as lines have arrived or a quoted cell starts to span them.
static void check_for_title(RillCsvTable *table) {
    size_t distance = 0;
    for (size_t seen = table->records; seen <= RILL_TITLE_LINES; seen++, distance++) {
        RillValue line = rill_csv_peek_row(table, &distance, seen == table->records);
        if (!rill_is_set(line)) return;
        RillValue after_quote = rill_substring(line, 1, rill_length(line) - 1);
        if (line.text[0] == '"' && !rill_csv_closing_quote(after_quote)) return;
        size_t width = width_of_table_at(table, line, distance + 1);
        if (width)
            halt_on_title(table, rill_lookahead_line(&table->lines) + distance + 1, 1, width);
    }
}

static bool may_be_under_title(const RillCsvRows *rows) {
    const RillCsvTable *table = &rows->table;
    return rows->columns.count == 1 && table->records > 0 && table->records <= RILL_TITLE_LINES &&
           !rill_is_set(table->options.names);
}

// The first record

static void check_names_option(RillCsvTable *table) {
    size_t given = rill_length(table->options.names), filled = filled_width(&table->record);
    bool may_be_short = table->options.ragged && !table->options.header;
    if (given >= filled && (given <= table->record.count || may_be_short)) return;
    RILL_CSV_HALT(table, table->record_line,
                  "the option `names` has %zu, but this row has %zu cells", given,
                  given < filled ? filled : table->record.count);
}

static void read_columns(RillCsvRows *rows) {
    RillCsvTable *table = &rows->table;
    RillCsvRecord *record = &table->record;
    RillProvenance place = place_of_record(table);
    RillValue names = table->options.names;
    if (table->options.header) table->is_one_column = !table->delimiter;
    if (rill_is_set(names)) {
        check_names_option(table);
    } else {
        for (size_t i = 0; i < record->count; i++) record->cells[i] = rill_trim(record->cells[i]);
        names = rill_list_view(record->cells, filled_width(record));
        // That a typed column is missing would be a poor way to learn of a title.
        if (rill_length(names) == 1 && table->options.type_count > 0) check_for_title(table);
    }
    rows->columns =
        rill_csv_columns(table->at, &place, names.items, rill_length(names), &table->options);
}

// Rows

static _Noreturn void halt_on_width(RillCsvTable *table, size_t expected, size_t actual) {
    if (actual > expected && table->options.header && table->records == 2 &&
        !rill_is_set(table->options.names))
        halt_on_title(table, table->record_line, expected, actual);
    RillValue text = table->record_text;
    if (actual > expected) {
        rill_help("quote any cell that holds the delimiter, or give the option `delimiter`; the "
                  "option `header: false` reads rows of any width");
    } else if (memchr(text.text, '"', rill_length(text)) && table->delimiter == '\t') {
        rill_help("if quotes are ordinary characters in this file, give the option `quote: false`");
    } else {
        rill_help("the option `ragged: true` reads missing cells as empty, and `comment: \"#\"` "
                  "passes over lines that start so");
    }
    RILL_CSV_HALT(table, table->record_line, "expected %zu cells, as on line %zu, got %zu",
                  expected, table->first_line, actual);
}

static bool fill_uneven_row(const RillCsvRecord *record, RillDict *row, size_t count, bool ragged,
                            RillCsvFault *fault) {
    fault->width = filled_width(record) > count ? filled_width(record) : record->count;
    if (filled_width(record) > count || (record->count < count && !ragged)) return false;
    for (size_t i = 0; i < count; i++)
        row->values[i] = i < record->count ? record->cells[i] : RILL_TEXT("");
    return true;
}

static bool convert_cells(RillDict *row, const RillCsvColumns *columns,
                          const RillCsvOptions *options, RillCsvFault *fault) {
    for (size_t i = 0; i < columns->typed_count; i++) {
        const RillTypedColumn *column = &columns->typed[i];
        RillValue *slot = &row->values[column->slot];
        RillValue cell = column->slot < columns->count ? *slot : RILL_TEXT("");
        *slot = rill_csv_typed_value(column, cell, options);
        if (rill_is_set(*slot)) continue;
        *fault = (RillCsvFault){.column = column, .cell = cell};
        return false;
    }
    return true;
}

RillValue rill_csv_row(const RillCsvRecord *record, const RillCsvColumns *columns,
                       const RillCsvOptions *options, RillCsvFault *fault) {
    if (!columns->shape) return rill_list(record->cells, record->count);
    RillDict *row = rill_dict_new(columns->shape);
    if (record->count == columns->count)
        memcpy(row->values, record->cells, record->count * sizeof(RillValue));
    else if (!fill_uneven_row(record, row, columns->count, options->ragged, fault))
        return rill_unset();
    return convert_cells(row, columns, options, fault) ? rill_dict_view(row) : rill_unset();
}

static RillValue row_or_halt(RillCsvRows *rows) {
    RillCsvTable *table = &rows->table;
    RillCsvFault fault = {0};
    RillValue row = rill_csv_row(&table->record, &rows->columns, &table->options, &fault);
    if (rill_is_set(row)) return row;
    if (!fault.column) halt_on_width(table, rows->columns.count, fault.width);
    RillProvenance place = place_of_record(table);
    rill_csv_halt_on_cell(table->at, &place, fault.column, fault.cell, &table->options);
}

static RillValue next_row(RillAt at, void *state) {
    RillCsvRows *rows = state;
    RillCsvTable *table = &rows->table;
    table->at = at;
    for (;;) {
        if (RILL_UNLIKELY(may_be_under_title(rows))) check_for_title(table);
        while (!rill_csv_next_record(table))
            if (!rill_csv_next_file(table)) return rill_unset();
        bool has_names = table->options.header || rill_is_set(table->options.names);
        if (table->records == 1 && has_names) read_columns(rows);
        if (table->records > 1 || !table->options.header) return row_or_halt(rows);
    }
}

RillValue rill_fn_csv_rows(RillAt at, RillArgs args) {
    static const RillStreamClass table_rows = {.next = next_row, .dispose = rill_input_close};
    RillCsvRows *rows = rill_alloc(sizeof *rows);
    rows->table.options = rill_csv_options(at, rill_arg(args, 1));
    rows->table.lines.input = rill_input(at, rill_arg(args, 0));
    return rill_input_stream(at, &table_rows, &rows->table.lines.input, rill_csv_locate,
                             &rill_csv_chunks);
}
