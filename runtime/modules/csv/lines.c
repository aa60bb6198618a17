// `csv::lines`: dicts as a stream of lines, the header first.
#include "core/dict.h"
#include "core/list.h"
#include "flow/reduce.h"
#include "flow/stage.h"
#include "lang/format.h"
#include "modules/csv/format.h"
#include "modules/csv/options.h"
#include "modules/options.h"

typedef struct {
    const RillSite *site; // Of the call, which a halt names rather than whatever pulls the line.
    RillCursor *rows;
    RillCsvStyle style;
    bool header_is_due;
    const RillShape *columns; // NULL until the first dict, unless the option `names` gives them.
    bool drops_others;        // It did, so other keys are left out on purpose.
    RillValue held;           // The first row, while the header goes before it.
} Lines;

// A key that first comes in a later row has no column, and its data must not vanish unnoticed.
static RillValue cells_of(RillAt at, const Lines *lines, RillValue row) {
    const RillShape *columns = lines->columns;
    if (row.dict->shape == columns) return rill_list_view(row.dict->values, columns->count);
    RillValue *cells = rill_new_items(columns->count);
    for (size_t i = 0; i < columns->count; i++) cells[i] = RILL_TEXT("");
    for (size_t i = 0; i < rill_dict_count(row); i++) {
        ptrdiff_t slot = rill_shape_find(columns, rill_dict_key(row, i));
        if (slot >= 0) cells[slot] = rill_dict_value(row, i);
        if (slot >= 0 || lines->drops_others) continue;
        rill_help("list the columns to write in the option `names`");
        rill_halt(at, RILL_INVALID_INPUT,
                  "the key %.*s has no column, since the first row did not have it",
                  RILL_SPELL(rill_quote(rill_dict_key(row, i))));
    }
    return rill_list_view(cells, columns->count);
}

static RillValue header_line(RillAt at, Lines *lines) {
    lines->header_is_due = false;
    return rill_csv_line(at, rill_list_view(lines->columns->keys, lines->columns->count),
                         lines->style);
}

static RillValue line_of_row(RillAt at, Lines *lines, RillValue row) {
    if (rill_is(row, RILL_IS(LIST) | RILL_IS(TUPLE))) return rill_csv_line(at, row, lines->style);
    if (!rill_is(row, RILL_IS(DICT) | RILL_IS(ORDERED)))
        rill_fail_element(at, "csv::lines", RILL_IS(DICT) | RILL_IS(LIST), row);
    if (!lines->columns) lines->columns = row.dict->shape;
    if (!lines->header_is_due) return rill_csv_line(at, cells_of(at, lines, row), lines->style);
    lines->held = row;
    return header_line(at, lines);
}

static RillValue next_line(RillAt at, void *state) {
    Lines *lines = state;
    at.site = lines->site;
    if (lines->header_is_due && lines->columns) return header_line(at, lines);
    // The consumer's own witness sees only this stream, and not the file behind it.
    RillWitness witness;
    rill_witness_enter(&witness, rill_cursor_locate, NULL, lines->rows);
    RillValue row = rill_is_set(lines->held) ? lines->held : rill_pull(lines->rows);
    lines->held = rill_unset();
    RillValue line = rill_is_set(row) ? line_of_row(at, lines, row) : row;
    rill_witness_leave(&witness);
    return line;
}

static void close_rows(void *state) { rill_cursor_stop(((Lines *)state)->rows); }

// The stages before this one refer to the caller's stack, and may have effects that are due now. So
// they stay deferred only if the stream is consumed at once, which the hint promises.
static RillCursor *open_rows(RillAt at, RillValue items, uint32_t hints) {
    if (rill_is_deferred(items) && !(hints & (RILL_HINT_DEFER | RILL_HINT_DEFER_LIVE)))
        items = rill_elements(at, items, 0);
    return rill_cursor_of((RillAt){at.site, NULL}, items, RILL_HINT_KEYWORD);
}

RillValue rill_fn_csv_lines(RillAt at, RillArgs args) {
    enum { DELIMITER, RAW, HEADER, NAMES, OPTION_COUNT };
    static const RillParam known[] = {[DELIMITER] = RILL_OPTION("delimiter", RILL_IS(STRING)),
                                      [RAW] = RILL_OPTION("raw", RILL_IS(BOOL)),
                                      [HEADER] = RILL_OPTION("header", RILL_IS(BOOL)),
                                      [NAMES] = RILL_OPTION("names", RILL_IS(LIST))};
    static const RillStreamClass text_lines = {
        .next = next_line, .dispose = close_rows, .chunk = RILL_IS(STRING)};
    RillValue options[OPTION_COUNT];
    rill_read_options(at, rill_arg(args, 1), known, OPTION_COUNT, options);
    rill_csv_check_names_option(at, options[NAMES]);

    Lines *lines = rill_alloc(sizeof *lines);
    lines->site = at.site;
    lines->style = rill_csv_style(at, options[DELIMITER], options[RAW]);
    lines->header_is_due = rill_bool_option(options[HEADER], true);
    lines->drops_others = rill_is_set(options[NAMES]);
    if (lines->drops_others)
        lines->columns = rill_shape_of(options[NAMES].items, rill_length(options[NAMES]));
    lines->rows = open_rows(at, args.items[0], args.hints);
    return rill_stream(at, &text_lines, lines);
}
