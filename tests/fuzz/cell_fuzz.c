// Short texts as typed cells and as encoded text. A number that is read has the double that the C
// library gives its digits, and keeps those digits; what is encoded decodes as it was.
#include "fuzz_files.h"
#include "modules/csv/cell.h"

// The digits of a numeral from its first significant one to its last.
static RillValue significant_digits(RillValue numeral) {
    RillText digits = {0};
    for (size_t i = 0; i < rill_length(numeral) && (numeral.text[i] | 0x20) != 'e'; i++) {
        char c = numeral.text[i];
        if (c >= (digits.length ? '0' : '1') && c <= '9') rill_text_add_char(&digits, c);
    }
    while (digits.length > 0 && digits.data[digits.length - 1] == '0') digits.length--;
    return rill_text_finish(&digits);
}

static void check_number(RillValue cell, RillCellSpelling spelling) {
    RillValue number = rill_csv_convert_cell(cell, RILL_NUMBER, &spelling, rill_nothing());
    if (rill_kind(number) != RILL_NUMBER) return;
    RillValue printed = rill_to_string(RILL_NOWHERE, number);
    if (strtod(rill_c_string(RILL_NOWHERE, printed), NULL) != number.number) abort();
    // Near zero, a double holds fewer than its usual 15 digits.
    bool is_tiny = number.number < 1e-300 && number.number > -1e-300;
    if (!is_tiny && !rill_same_string(significant_digits(printed), significant_digits(cell)))
        abort();
}

static void check_encoding(RillValue text, RillValue (*encode)(RillAt, RillArgs),
                           RillValue (*decode)(RillAt, RillArgs)) {
    if (!rill_equal(attempt(decode, RILL_ARGS(attempt(encode, RILL_ARGS(text)))), text)) abort();
    RillValue decoded = attempt(decode, RILL_ARGS(text));
    if (rill_utf8_prefix(decoded.text, rill_length(decoded)) != rill_length(decoded)) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    RillValue text = rill_string((const char *)data, size);
    check_number(text, (RillCellSpelling){.decimal = '.'});
    check_number(text, (RillCellSpelling){.decimal = ',', .thousands = RILL_TEXT(".")});
    check_number(text, (RillCellSpelling){.decimal = '.', .thousands = RILL_TEXT(" ")});
    check_encoding(text, rill_fn_text_base64, rill_fn_text_from_base64);
    check_encoding(text, rill_fn_text_url_encode, rill_fn_text_url_decode);
    return 0;
}
