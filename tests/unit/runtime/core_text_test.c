#include "core_checks.h"
#include "dice.h"

#include <inttypes.h>
#include <stdio.h>

static RillValue from_bytes(const char *bytes) { return rill_string(bytes, strlen(bytes)); }

Test(utf8, every_code_point_survives_a_round_trip) {
    size_t wrong = 0;
    for (uint32_t code_point = 0; code_point <= 0x10ffff; code_point++) {
        char bytes[RILL_UTF8_MAX];
        size_t width = rill_utf8_encode(code_point, bytes);
        const char *cursor = bytes;
        bool is_surrogate = code_point >= 0xd800 && code_point <= 0xdfff;
        wrong += rill_utf8_prefix(bytes, width) != width;
        wrong += rill_utf8_decode(&cursor) != (is_surrogate ? 0xfffd : code_point);
        wrong += cursor != bytes + width;
    }
    cr_assert_eq(wrong, 0);
}

static size_t offset_by_walking(RillValue string, size_t position) {
    size_t offset = 0;
    for (; position > 0 && offset < rill_length(string); position--)
        offset += rill_utf8_width(string.text[offset]);
    return offset;
}

// More strings than are indexed at once, and parts of them in any order.
Test(utf8, long_strings_and_their_parts_are_counted_and_indexed) {
    enum { STRINGS = 6, MOST = 5000 };
    RillValue strings[STRINGS];
    for (size_t i = 0; i < STRINGS; i++) strings[i] = dice_string("aaé€😀", MOST);
    for (int round = 0; round < 5000; round++) {
        RillValue *whole = &strings[dice_below(STRINGS)];
        if (round % 10 == 0) *whole = dice_string("aaaaaaé€😀", MOST);
        size_t start = offset_by_walking(*whole, dice_below(MOST / 4));
        RillValue part = rill_substring(*whole, start, rill_length(*whole) - start);
        part = rill_substring(part, 0, offset_by_walking(part, dice_below(MOST)));

        size_t position = dice_below(MOST), count = rill_count_code_points(part);
        cr_assert_eq(rill_code_point_offset(part, position), offset_by_walking(part, position));
        cr_assert_eq(offset_by_walking(part, count), rill_length(part));
        if (count > 0) cr_assert_lt(offset_by_walking(part, count - 1), rill_length(part));
    }
}

Test(utf8, malformed_sequences_are_refused) {
    const char *malformed[] = {"\x80",         "\xc0\x80",         "\xe0\x9f\xbf",    "\xe2\x82",
                               "\xed\xa0\x80", "\xf0\x8f\xbf\xbf", "\xf4\x90\x80\x80"};
    for (size_t i = 0; i < sizeof malformed / sizeof *malformed; i++)
        cr_assert_eq(rill_utf8_prefix(malformed[i], strlen(malformed[i])), 0, "sequence %zu", i);
}

Test(utf8, stray_bytes_are_read_as_windows_1252) {
    assert_shows(from_bytes("caf\xe9 \x80, d\xc3\xa9j\xc3\xa0"), "café €, déjà");
}

Test(utf8, the_ascii_prefix_ends_at_any_offset) {
    for (size_t end = 0; end < 80; end++) {
        char bytes[80];
        memset(bytes, 'a', sizeof bytes);
        bytes[end] = '\xc3';
        cr_assert_eq(rill_ascii_prefix(bytes, sizeof bytes), end);
    }
}

Test(string, lengths_and_offsets_count_code_points) {
    RillValue string = from_bytes("aé€😀z");
    cr_assert_eq(rill_count_code_points(string), 5);
    cr_assert_eq(rill_code_point_offset(string, 3), 6);
    cr_assert_eq(rill_code_point_offset(string, 7), rill_length(string));
}

Test(string, order_is_by_utf16_unit) {
    cr_assert_lt(rill_string_compare(from_bytes("😀"), from_bytes("\xef\xbc\xa1")), 0);
    cr_assert_lt(rill_string_compare(from_bytes("long prefix a"), from_bytes("long prefix b")), 0);
    cr_assert_gt(rill_string_compare(from_bytes("ab"), from_bytes("a")), 0);
    cr_assert_eq(rill_string_compare(from_bytes("ab"), from_bytes("ab")), 0);
}

static void convert_with_nul(void *data) {
    (void)data;
    rill_c_string(AT, RILL_TEXT("a\0b"));
}

Test(string, a_nul_cannot_reach_c) {
    cr_assert_eq(halt_of(convert_with_nul, NULL), RILL_INVALID_INPUT);
}

static void assert_integer_prints(int64_t n) {
    char expected[24];
    snprintf(expected, sizeof expected, "%" PRId64, n);
    char digits[RILL_INTEGER_TEXT_SIZE];
    assert_shows(rill_string(digits, rill_integer_text(digits, n)), expected);
}

Test(builder, integers_print_as_printf_prints_them) {
    for (int64_t power = 1; power < INT64_MAX / 10; power *= 10) {
        for (int64_t n = power - 1; n <= power + 1; n++) {
            assert_integer_prints(n);
            assert_integer_prints(-n);
        }
    }
    assert_integer_prints(INT64_MIN);
    assert_integer_prints(INT64_MAX);
}

Test(builder, two_at_once_do_not_overlap) {
    RillText outer = {0};
    for (int i = 0; i < 2000; i++) {
        rill_text_add_char(&outer, '<');
        RillText inner = {0};
        rill_text_printf(&inner, "%04d", i);
        rill_text_add_string(&outer, rill_text_finish(&inner));
    }
    RillValue whole = rill_text_finish(&outer);
    cr_assert_eq(rill_length(whole), 10000);
    assert_shows(rill_substring(whole, 0, 10), "<0000<0001");
    assert_shows(rill_substring(whole, 9990, 10), "<1998<1999");
}

Test(interpolation, mixes_strings_and_numbers) {
    RillValue joined = rill_interpolate(
        AT, RILL_ARGS(from_bytes("é"), rill_number(-12), rill_number(-0.0), RILL_TEXT(" ")));
    assert_shows(joined, "é-120 ");
    cr_assert_not(joined.head & RILL_ASCII);
    assert_shows(rill_interpolate(AT, RILL_ARGS(rill_number(0.5), rill_bool(true))), "0.5true");
}

Test(interpolation, appending_seldom_moves_the_text) {
    RillValue text = RILL_TEXT("");
    size_t moves = 0;
    for (int i = 0; i < 100000; i++) {
        RillValue longer = rill_interpolate(AT, RILL_ARGS(text, rill_number(i % 10)));
        moves += longer.text != text.text;
        text = longer;
    }
    cr_assert_lt(moves, 200);
    assert_shows(rill_substring(text, 99988, 12), "890123456789");
}

Test(interpolation, two_appends_to_one_prefix_stay_apart) {
    RillValue prefix = RILL_TEXT("");
    for (int i = 0; i < 300; i++) prefix = rill_interpolate(AT, RILL_ARGS(prefix, RILL_TEXT("-")));
    RillValue left = rill_interpolate(AT, RILL_ARGS(prefix, RILL_TEXT("L")));
    RillValue right = rill_interpolate(AT, RILL_ARGS(prefix, from_bytes("é")));
    assert_shows(rill_substring(left, 299, 2), "-L");
    assert_shows(rill_substring(right, 299, 3), "-é");
    cr_assert_eq(rill_count_code_points(right), 301);
}
