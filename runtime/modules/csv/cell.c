#include "modules/csv/cell.h"

#include "lang/short_numeral.h"
#include "lang/temporal.h"
#include "lang/unicode.h"
#include "modules/json/scalars.h"
#include "modules/time/scanner.h"

#include <strings.h>

// Numbers

// The usual cell, such as `404` or `-12.50`, for which one division rounds correctly.
static inline bool read_short_number(RillValue cell, char decimal, double *number) {
    enum { EXACT_DIGITS = 15 };
    if (decimal == '.' && rill_read_short_numeral(cell, number)) return true;
    if (rill_length(cell) == 0 || rill_length(cell) > EXACT_DIGITS) return false;
    bool negative = cell.text[0] == '-';
    const char *first = cell.text + negative, *p = first, *end = cell.text + rill_length(cell);
    int64_t digits = 0, scale = 1;
    for (; p < end && *p >= '0' && *p <= '9'; p++) digits = digits * 10 + (*p - '0');
    if (p == first) return false;
    if (p < end && *p == decimal)
        for (p++; p < end && *p >= '0' && *p <= '9'; p++, scale *= 10)
            digits = digits * 10 + (*p - '0');
    *number = (double)(negative ? -digits : digits) / (double)scale;
    return p == end;
}

static bool take_text(RillScanner *scanner, RillValue text) {
    size_t length = rill_length(text);
    if ((size_t)(scanner->end - scanner->next) < length) return false;
    if (memcmp(scanner->next, text.text, length) != 0) return false;
    scanner->next += length;
    return true;
}

// Spreadsheets write a blank between thousands as a no-break space, wide or narrow.
static bool take_thousands(RillScanner *scanner, RillValue thousands) {
    if (!rill_is_set(thousands)) return false;
    if (take_text(scanner, thousands)) return true;
    return rill_string_is(thousands, " ") && (take_text(scanner, rill_static_string("\u00a0")) ||
                                              take_text(scanner, rill_static_string("\u202f")));
}

static size_t move_digits(RillScanner *scanner, RillText *numeral) {
    size_t count = rill_scan_count_digits(scanner);
    rill_text_add_ascii(numeral, scanner->next, count);
    scanner->next += count;
    return count;
}

// The last group must have three digits, so that `1.5` is never read as 15. In India the others
// have two.
static bool move_whole_part(RillScanner *scanner, RillValue thousands, RillText *numeral) {
    bool starts_with_zero = rill_scan_peek(scanner) == '0';
    while (rill_scan_take(scanner, '0')) {
    }
    size_t group = move_digits(scanner, numeral);
    if (group == 0) rill_text_add_char(numeral, '0');
    if (starts_with_zero || group == 0 || group > 3 || !take_thousands(scanner, thousands))
        return true;
    do {
        group = move_digits(scanner, numeral);
    } while ((group == 2 || group == 3) && take_thousands(scanner, thousands));
    return group == 3;
}

// The cell is spelt again as JSON spells it, so that long numbers keep their digits as they do
// there.
static RillValue read_number(RillValue cell, const RillCellSpelling *spelling) {
    RillScanner scanner = {cell.text, cell.text + rill_length(cell)};
    RillText numeral = {0};
    if (rill_scan_take(&scanner, '-') || take_text(&scanner, rill_static_string("\u2212"))) {
        rill_text_add_char(&numeral, '-');
    } else {
        rill_scan_take(&scanner, '+');
    }
    bool has_digits = rill_scan_count_digits(&scanner) > 0;
    if (!move_whole_part(&scanner, spelling->thousands, &numeral)) return rill_unset();
    if (rill_scan_take(&scanner, spelling->decimal) && rill_scan_count_digits(&scanner) > 0) {
        rill_text_add_char(&numeral, '.');
        has_digits = move_digits(&scanner, &numeral) > 0;
    }
    if (rill_scan_take(&scanner, 'e') || rill_scan_take(&scanner, 'E')) {
        rill_text_add_char(&numeral, 'e');
        if (!rill_scan_take(&scanner, '+') && rill_scan_take(&scanner, '-'))
            rill_text_add_char(&numeral, '-');
        move_digits(&scanner, &numeral);
    }
    if (!has_digits || scanner.next < scanner.end) return rill_unset();

    rill_text_add_char(&numeral, '\0');
    RillValue number;
    RillJsonFault fault;
    return rill_json_number(rill_text_finish(&numeral).text, &number, &fault) ? number
                                                                              : rill_unset();
}

// Other kinds

static RillValue read_bool(RillValue cell) {
    static const char *const words[] = {"false", "true", "no", "yes", "0", "1", "f", "t", "n", "y"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strlen(words[i]) == rill_length(cell) &&
            strncasecmp(cell.text, words[i], rill_length(cell)) == 0)
            return rill_bool(i % 2);
    }
    return rill_unset();
}

static RillValue read_datetime(RillValue cell, const RillCellSpelling *spelling) {
    int64_t instant;
    if (rill_read_timestamp(cell, spelling->time, &instant)) return rill_unset();
    return rill_datetime((double)instant);
}

RillValue rill_csv_convert_cell(RillValue cell, RillKind kind, const RillCellSpelling *spelling,
                                RillValue if_empty) {
    double number;
    if (kind == RILL_NUMBER && read_short_number(cell, spelling->decimal, &number))
        return rill_number(number);
    RillValue trimmed = rill_trim(cell);
    if (rill_length(trimmed) == 0) return if_empty;
    switch (kind) {
    case RILL_NUMBER: return read_number(trimmed, spelling);
    case RILL_BOOL: return read_bool(trimmed);
    case RILL_DATETIME: return read_datetime(trimmed, spelling);
    case RILL_DURATION: return rill_read_duration(trimmed);
    default: RILL_ASSERT(kind == RILL_STRING); return cell;
    }
}

// Help

// Names each pair of options that would read the cell, since `1,500` has two meanings.
static void help_with_number(RillValue cell) {
    static const struct {
        char decimal;
        const char *thousands, *options;
    } others[] = {
        {'.', NULL, "`decimal: \".\"`"},  {',', NULL, "`decimal: \",\"`"},
        {'.', ",", "`thousands: \",\"`"}, {',', ".", "`decimal: \",\", thousands: \".\"`"},
        {'.', " ", "`thousands: \" \"`"}, {',', " ", "`decimal: \",\", thousands: \" \"`"},
        {'.', "'", "`thousands: \"'\"`"}};
    RillText fixes = {0};
    RillValue last = rill_unset();
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        RillCellSpelling other = {.decimal = others[i].decimal};
        if (others[i].thousands) other.thousands = rill_static_string(others[i].thousands);
        RillValue number = read_number(cell, &other);
        if (!rill_is_set(number) || (rill_is_set(last) && last.number == number.number)) continue;
        rill_text_printf(&fixes, "%swith %s it is %.15g", fixes.length ? "; " : "",
                         others[i].options, number.number);
        last = number;
    }
    if (fixes.length) {
        rill_help("%.*s", RILL_SPELL(rill_text_view(&fixes)));
    } else {
        rill_help("if that stands for no value, list it in the option `nulls`; or leave the column "
                  "out of `types`, and convert it in the script");
    }
}

void rill_csv_help_with_cell(RillValue cell, RillKind kind, const RillCellSpelling *spelling) {
    int64_t instant;
    if (kind == RILL_NUMBER) help_with_number(rill_trim(cell));
    if (kind == RILL_BOOL) rill_help("a bool is true or false, yes or no, t or f, y or n, 1 or 0");
    if (kind == RILL_DURATION) rill_help("a duration is written as it prints, as in 1h30m");
    if (kind == RILL_DATETIME) {
        rill_help("%s (the options are `time_format` and `zone`)",
                  rill_read_timestamp(cell, spelling->time, &instant));
    }
}
