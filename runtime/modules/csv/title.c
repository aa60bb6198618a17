#include "modules/csv/title.h"

#include "lang/number.h"
#include "modules/csv/record.h"

// What one line looks like when it is split at a delimiter.
typedef struct {
    size_t width; // 0 if its quotes are not in order.
    bool has_number;
    bool is_prose; // A blank follows each delimiter, as in `red, green`.
} Look;

static Look look_at(RillValue line, char delimiter) {
    RillCsvRecord record = {0};
    if (rill_csv_add_line(&record, line, delimiter) != RILL_CSV_COMPLETE) return (Look){0};
    Look look = {.width = record.count, .is_prose = true};
    for (size_t i = 0; i < record.count; i++) {
        double number;
        RillValue cell = record.cells[i];
        look.has_number |= rill_read_number(cell, &number);
        look.is_prose &= i == 0 || (rill_length(cell) > 0 && cell.text[0] == ' ');
    }
    return look;
}

size_t rill_csv_table_width(const RillValue *lines, size_t count) {
    char delimiter = rill_csv_detect_delimiter(lines[0], true, NULL, NULL);
    if (!delimiter) return 0;
    Look header = look_at(lines[0], delimiter);
    // `1,5` is a cell with a decimal comma, and no header.
    if (header.width < 2 || header.has_number) return 0;
    if (count == 1) return header.width > 2 && !header.is_prose ? header.width : 0;

    size_t alike = 0;
    bool is_prose = header.is_prose;
    for (size_t i = 1; i < count; i++) {
        Look row = look_at(lines[i], delimiter);
        if (row.width != header.width) continue;
        alike++;
        is_prose &= row.is_prose && !row.has_number;
    }
    return 2 * alike >= count - 1 && alike > 0 && !is_prose ? header.width : 0;
}
