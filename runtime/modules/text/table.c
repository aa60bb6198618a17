// `text::table`: rows as columns that line up on a terminal.
#include "core/dict.h"
#include "core/list.h"
#include "core/text.h"
#include "flow/reduce.h"
#include "flow/stage.h"
#include "lang/number.h"
#include "modules/cell_text.h"
#include "modules/csv/options.h"
#include "modules/options.h"

#include <utf8proc.h>

enum { GAP = 2 };

// The terminal's columns that a string takes. A cluster that shows as one symbol, such as a letter
// with its accents or a family of emoji, is as wide as its widest part.
static size_t display_width(RillValue string) {
    enum { AS_EMOJI = 0xfe0f, FIRST_FLAG_LETTER = 0x1f1e6, LAST_FLAG_LETTER = 0x1f1ff };
    if (string.head & RILL_ASCII) return rill_length(string);
    size_t total = 0, cluster = 0;
    int32_t previous = 0, state = 0;
    for (const char *p = string.text, *end = p + rill_length(string); p < end;) {
        int32_t c = (int32_t)rill_utf8_decode(&p);
        if (utf8proc_grapheme_break_stateful(previous, c, &state)) total += cluster, cluster = 0;
        bool makes_emoji = c == AS_EMOJI || (c >= FIRST_FLAG_LETTER && c <= LAST_FLAG_LETTER);
        size_t width = makes_emoji ? 2 : utf8proc_charwidth(c);
        if (width > cluster) cluster = width;
        previous = c;
    }
    return total + cluster;
}

// A line end or an escape in a cell would tear the table, so control characters become blanks.
static RillValue on_one_line(RillValue cell) {
    RillText text = {0};
    for (size_t i = 0; i < rill_length(cell); i++) {
        if ((unsigned char)cell.text[i] >= ' ' && cell.text[i] != '\x7f') continue;
        if (text.length == 0) rill_text_add_string(&text, cell);
        text.data[i] = ' ';
    }
    return text.length ? rill_text_finish(&text) : cell;
}

// The list of the columns' names: those `chosen`, or else the keys of all rows in the order in
// which they first come. Rows that are lists or tuples have none. Sets `*count` to the number of
// columns.
static RillValue column_names(RillAt at, RillValue rows, RillValue chosen, size_t *count) {
    RillKinds keyed = RILL_IS(DICT) | RILL_IS(ORDERED), listed = RILL_IS(LIST) | RILL_IS(TUPLE);
    bool are_listed = !rill_is_set(chosen) && rill_is(rill_item(rows, 0), listed);
    RillKinds expected = are_listed ? listed : keyed;
    RillDictBuilder *keys = rill_dict_builder();
    size_t longest = 0;
    for (size_t i = 0; i < rill_length(rows); i++) {
        RillValue row = rill_item(rows, i);
        if (!rill_is(row, expected)) rill_fail_element(at, "text::table", expected, row);
        if (are_listed && rill_length(row) > longest) longest = rill_length(row);
        if (!are_listed) rill_dict_put_all(keys, row);
    }
    const RillShape *shape = rill_dict_finish(keys).dict->shape;
    RillValue names = rill_is_set(chosen) ? chosen : rill_list_view(shape->keys, shape->count);
    *count = longest + rill_length(names);
    return names;
}

typedef struct {
    RillValue *cells; // The name first, if there is one.
    size_t width;
    bool is_text; // Some cell is neither empty nor a number, so it is aligned on the left.
} Column;

static Column column_at(RillAt at, RillValue rows, RillValue names, size_t index) {
    bool has_header = rill_length(names) > 0;
    Column column = {.cells = rill_new_items(rill_length(rows) + has_header)};
    if (has_header) column.cells[0] = on_one_line(rill_item(names, index));
    for (size_t i = 0; i < rill_length(rows); i++) {
        rill_poll(at);
        RillValue row = rill_item(rows, i);
        RillValue v = has_header                 ? rill_dict_get(row, rill_item(names, index))
                      : index < rill_length(row) ? rill_item(row, index)
                                                 : rill_unset();
        RillValue cell = column.cells[i + has_header] = on_one_line(rill_cell_text(at, v));
        double number;
        if (!column.is_text && rill_kind(v) != RILL_NUMBER && rill_length(cell) > 0)
            column.is_text = !rill_read_number(cell, &number);
    }
    for (size_t i = 0; i < rill_length(rows) + has_header; i++) {
        size_t width = display_width(column.cells[i]);
        if (width > column.width) column.width = width;
    }
    return column;
}

// Blanks are written only once text follows them, so that no line ends in any.
static void add_line(RillText *text, const Column *columns, size_t count, size_t line) {
    size_t blanks = 0;
    for (const Column *column = columns; column < columns + count; column++) {
        RillValue cell = column->cells[line];
        size_t padding = column->width - display_width(cell);
        if (!column->is_text) blanks += padding;
        for (; blanks > 0 && rill_length(cell) > 0; blanks--) rill_text_add_char(text, ' ');
        rill_text_add_string(text, cell);
        blanks += GAP + (column->is_text ? padding : 0);
    }
}

RillValue rill_fn_text_table(RillAt at, RillArgs args) {
    static const RillParam known = RILL_OPTION("names", RILL_IS(LIST));
    RillValue chosen;
    rill_read_options(at, rill_arg(args, 1), &known, 1, &chosen);
    rill_csv_check_names_option(at, chosen);
    RillValue rows = rill_elements(at, args.items[0], RILL_HINT_KEYWORD);
    if (rill_length(rows) == 0 && !rill_is_set(chosen)) return RILL_TEXT("");
    size_t count;
    RillValue names = column_names(at, rows, chosen, &count);
    Column *columns = rill_alloc(rill_array_size(count + 1, sizeof *columns));
    for (size_t i = 0; i < count; i++) columns[i] = column_at(at, rows, names, i);

    RillText text = {0};
    for (size_t line = 0; line < rill_length(rows) + (rill_length(names) > 0); line++) {
        if (line > 0) rill_text_add_char(&text, '\n');
        add_line(&text, columns, count, line);
    }
    return rill_text_finish(&text);
}
