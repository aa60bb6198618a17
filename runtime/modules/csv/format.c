#include "modules/csv/format.h"

#include "core/short_text.h"
#include "core/text.h"
#include "modules/block.h"
#include "modules/cell_text.h"
#include "modules/csv/options.h"
#include "modules/options.h"

static bool is_one_of(char c, const char *set) {
    while (*set && *set != c) set++;
    return *set;
}

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static size_t skip(RillValue cell, size_t i, const char *set) {
    while (i < rill_length(cell) && is_one_of(cell.text[i], set)) i++;
    return i;
}

static bool skip_one(RillValue cell, size_t *i, const char *set) {
    bool found = *i < rill_length(cell) && is_one_of(cell.text[*i], set);
    *i += found;
    return found;
}

static bool skip_digits(RillValue cell, size_t *i) {
    size_t start = *i;
    while (*i < rill_length(cell) && is_digit(cell.text[*i])) ++*i;
    return *i > start;
}

// As in `-5`, `+1.5` and `-2e-7`.
static bool is_plain_number(RillValue cell) {
    size_t i = 0;
    skip_one(cell, &i, "+-");
    bool has_digits = skip_digits(cell, &i);
    if (skip_one(cell, &i, ".")) has_digits |= skip_digits(cell, &i);
    if (skip_one(cell, &i, "eE")) {
        skip_one(cell, &i, "+-");
        has_digits &= skip_digits(cell, &i);
    }
    return has_digits && i == rill_length(cell);
}

// Some spreadsheets trim a cell before they look at it.
static bool would_run(RillValue cell) {
    // The usual start is a digit, or a letter, which is past them all.
    if (rill_length(cell) == 0 || cell.text[0] > '@' || is_digit(cell.text[0])) return false;
    size_t start = 0, visible = skip(cell, 0, " \t\r\n");
    if (skip_one(cell, &start, "\t\r")) return true;
    return skip_one(cell, &visible, "=+-@") && !is_plain_number(cell);
}

static bool needs_quotes(RillValue cell, char delimiter) {
    for (size_t i = 0; i < rill_length(cell); i++) {
        char c = cell.text[i];
        if (c == delimiter || c == '"' || c == '\n' || c == '\r') return true;
    }
    return false;
}

// Copies and tests a block at a time. False, with nothing added, if the cell may need quotes.
static bool add_if_plain(RillText *line, RillValue cell, char delimiter) {
    size_t length = rill_length(cell);
    char *out = rill_text_reserve(line, length + RILL_BLOCK_SIZE);
    for (size_t i = 0; i < length; i += RILL_BLOCK_SIZE) {
        size_t count = rill_minimum(length - i, RILL_BLOCK_SIZE);
        if (count < RILL_BLOCK_SIZE &&
            !rill_can_overread(rill_substring(cell, i, count), RILL_BLOCK_SIZE))
            return false;
        RillBlock block = rill_block_load(cell.text + i);
        unsigned specials = rill_block_find(block, delimiter) | rill_block_find(block, '"') |
                            rill_block_controls(block);
        if (specials & rill_block_first(count)) return false;
        memcpy(out + i, &block, sizeof block);
    }
    line->length += length;
    line->beyond_ascii |= !(cell.head & RILL_ASCII);
    return true;
}

static void add_cell(RillText *line, RillValue cell, bool quoted, bool defused) {
    if (quoted) rill_text_add_char(line, '"');
    if (defused) rill_text_add_char(line, '\'');
    size_t start = 0, length = rill_length(cell);
    for (size_t i = 0; quoted && i < length; i++) {
        if (cell.text[i] != '"') continue;
        rill_text_add_string(line, rill_substring(cell, start, i + 1 - start));
        start = i; // The next piece starts with the same quote, which doubles it.
    }
    rill_text_add_string(line, rill_substring(cell, start, length - start));
    if (quoted) rill_text_add_char(line, '"');
}

RillCsvStyle rill_csv_style(RillAt at, RillValue delimiter, RillValue raw) {
    char given = rill_csv_delimiter_option(at, delimiter);
    return (RillCsvStyle){given ? given : ',', rill_bool_option(raw, false)};
}

RillValue rill_csv_line(RillAt at, RillValue cells, RillCsvStyle style) {
    char delimiter = style.delimiter;
    RillText line = {0};
    for (size_t i = 0; i < rill_length(cells); i++) {
        RillValue cell = rill_cell_text(at, rill_item(cells, i));
        bool defused = !style.raw && would_run(cell);
        bool makes_blank_line = rill_length(cells) == 1 && skip(cell, 0, " ") == rill_length(cell);
        if (i > 0) rill_text_add_char(&line, delimiter);
        if (!defused && !makes_blank_line && add_if_plain(&line, cell, delimiter)) continue;
        bool quoted =
            makes_blank_line || needs_quotes(cell, delimiter) || (defused && delimiter == '\'');
        add_cell(&line, cell, quoted, defused);
    }
    return rill_text_finish(&line);
}

RillValue rill_fn_csv_format(RillAt at, RillArgs args) {
    enum { DELIMITER, RAW, OPTION_COUNT };
    static const RillParam known[] = {[DELIMITER] = RILL_OPTION("delimiter", RILL_IS(STRING)),
                                      [RAW] = RILL_OPTION("raw", RILL_IS(BOOL))};
    RillValue options[OPTION_COUNT];
    rill_read_options(at, rill_arg(args, 1), known, OPTION_COUNT, options);
    return rill_csv_line(at, args.items[0], rill_csv_style(at, options[DELIMITER], options[RAW]));
}
