#include "core/dict.h"
#include "core/interrupt.h"
#include "dice.h"
#include "modules/csv/record.h"
#include "modules/io/decode.h"

#include <criterion/criterion.h>

static RillDecoder *decoder_of(RillValue text) {
    RillDecoder *decoder = rill_alloc(sizeof *decoder);
    *decoder = rill_decoder(RILL_NOWHERE, "table");
    rill_decoder_feed(decoder, text.text, rill_length(text));
    rill_decoder_feed(decoder, "\n", 1);
    return decoder;
}

static RillValue next_line(void *decoder) { return rill_decoder_line(decoder); }

static RillValue cells_of(RillValue text, char delimiter) {
    RillDecoder *decoder = decoder_of(text);
    RillCsvRecord record = {0};
    RillCsvStatus status;
    do status = rill_csv_add_line(&record, next_line(decoder), delimiter);
    while (status == RILL_CSV_OPEN);
    cr_assert_eq(status, RILL_CSV_COMPLETE);
    return rill_list(record.cells, record.count);
}

// `expected` has each cell in brackets.
static void expect_cells(const char *text, const char *expected) {
    RillValue cells = cells_of(rill_static_string(text), ',');
    RillText shown = {0};
    for (size_t i = 0; i < rill_length(cells); i++)
        rill_text_printf(&shown, "[%.*s]", RILL_SPELL(rill_item(cells, i)));
    cr_assert_str_eq(rill_c_string(RILL_NOWHERE, rill_text_finish(&shown)), expected);
}

static char detected(const char *text) {
    RillDecoder *decoder = decoder_of(rill_static_string(text));
    return rill_csv_detect_delimiter(next_line(decoder), true, next_line, decoder);
}

Test(csv, cells_are_split_and_unquoted) {
    expect_cells(",a,,", "[][a][][]");
    expect_cells("\"a,b\",\"\",\"\"\"\",2\" pipe", "[a,b][][\"][2\" pipe]");
    expect_cells("\"\n\r\nx\"\"\n\",b", "[\n\nx\"\n][b]");
}

Test(csv, text_after_a_closing_quote_is_refused) {
    RillCsvRecord record = {0};
    RillValue line = next_line(decoder_of(RILL_TEXT("a,\"b\"c")));
    cr_assert_eq(rill_csv_add_line(&record, line, ','), RILL_CSV_TEXT_AFTER_QUOTE);
    cr_assert_eq(record.count, 1);
}

Test(csv, the_delimiter_is_detected_outside_quotes) {
    cr_assert_eq(detected("a,b"), ',');
    cr_assert_eq(detected("a\tb"), '\t');
    cr_assert_eq(detected("\"a,b,c\"|d"), '|');
    cr_assert_eq(detected("2\" pipe;b"), ';');
    cr_assert_eq(detected("\"a;b\""), 0);
}

Test(csv, the_next_line_settles_a_doubt) {
    cr_assert_eq(detected("name, first, last;age\nAda;36"), ';');
    cr_assert_eq(detected("a;b;c,d\n1,2"), ',');
    cr_assert_eq(detected("1,5;2,5\n3,5;4,5"), ';');
}

Test(csv, random_rows_survive_a_round_trip) {
    for (int i = 0; i < 20000; i++) {
        RillListBuilder builder = {0};
        for (size_t left = 1 + dice_below(20); left > 0; left--)
            rill_list_push(&builder, dice_string("abc =,;\t|\"\né😀", dice_below(4) ? 3 : 40));
        RillValue row = rill_list_finish(&builder);
        RillValue delimiter = rill_substring(RILL_TEXT(",;\t|"), dice_below(4), 1);
        RillValue options =
            rill_dict_literal(RILL_NOWHERE, RILL_ARGS(RILL_TEXT("delimiter"), delimiter,
                                                      RILL_TEXT("raw"), rill_bool(true)));
        RillValue line = rill_fn_csv_format(RILL_NOWHERE, RILL_ARGS(row, options));
        cr_assert(rill_equal(row, cells_of(line, delimiter.text[0])), "changed %.*s",
                  RILL_SPELL(line));
    }
}
