#include "core/interrupt.h"
#include "core/text.h"
#include "modules/io/decode.h"

#include <criterion/criterion.h>
#include <criterion/redirect.h>

static void take_lines(RillDecoder *decoder, RillText *all) {
    for (RillValue line; rill_is_set(line = rill_decoder_line(decoder));)
        rill_text_printf(all, "[%.*s]", RILL_SPELL(line));
}

// Expects the lines, each in brackets, wherever the reads happen to end.
static void expect_lines(const char *bytes, size_t size, const char *expected) {
    for (size_t step = 1; step <= size + 1; step++) {
        RillDecoder decoder = rill_decoder(RILL_NOWHERE, "input");
        RillText all = {0};
        for (size_t done = 0; done < size; done += step) {
            rill_decoder_feed(&decoder, bytes + done, done + step < size ? step : size - done);
            take_lines(&decoder, &all);
        }
        rill_decoder_end(&decoder);
        take_lines(&decoder, &all);
        cr_assert_str_eq(rill_c_string(RILL_NOWHERE, rill_text_finish(&all)), expected);
    }
}

#define EXPECT_LINES(literal, expected) expect_lines(literal, sizeof(literal) - 1, expected)

Test(decoder, lines_end_at_lf_crlf_and_the_end) {
    EXPECT_LINES("", "");
    EXPECT_LINES("\n", "[]");
    EXPECT_LINES("a\r\n\r\nb\nc", "[a][][b][c]");
    EXPECT_LINES("a\rb\n", "[a\rb]");
}

Test(decoder, cr_ends_lines_where_there_is_no_lf) { EXPECT_LINES("a\r\rb\r", "[a][][b]"); }

Test(decoder, a_character_may_straddle_reads) { EXPECT_LINES("é€😀\n😀", "[é€😀][😀]"); }

Test(decoder, a_mark_is_dropped) {
    EXPECT_LINES("\xef\xbb\xbfid\n", "[id]");
    EXPECT_LINES("\xef\xbb\xbf", "");
}

Test(decoder, utf16_is_decoded_in_either_order) {
    EXPECT_LINES("\xff\xfe\xe9\0\r\0\n\0\x3d\xd8\x00\xde", "[é][😀]");
    EXPECT_LINES("\xfe\xff\0\xe9\0\r\0\n\xd8\x3d\xde\x00", "[é][😀]");
}

Test(decoder, broken_utf16_gives_replacement_characters) {
    EXPECT_LINES("\xff\xfe\x3d\xd8x\0\x00\xdey", "[\uFFFDx\uFFFD\uFFFD]");
}

Test(decoder, other_bytes_are_windows_1252, .init = cr_redirect_stderr) {
    EXPECT_LINES("Zo\xeb \x80 é\n\xe9", "[Zoë € é][é]");
    EXPECT_LINES("\xef\xbb", "[ï»]");
    EXPECT_LINES("\xed\xa0\x80 \xc0\xaf", "[í\u00a0€ À¯]");
}

Test(decoder, earlier_lines_outlive_their_buffer) {
    enum { COUNT = 50000 };
    RillDecoder decoder = rill_decoder(RILL_NOWHERE, "input");
    RillValue *lines = rill_alloc(COUNT * sizeof *lines);
    for (int i = 0; i < COUNT; i++) {
        rill_decoder_feed(&decoder, i % 2 ? "odd €\n" : "even\n", i % 2 ? 8 : 5);
        lines[i] = rill_decoder_line(&decoder);
    }
    for (int i = 0; i < COUNT; i++) cr_assert(rill_string_is(lines[i], i % 2 ? "odd €" : "even"));
}

Test(decoder, a_line_may_be_longer_than_a_buffer) {
    enum { COUNT = 300000 };
    RillDecoder decoder = rill_decoder(RILL_NOWHERE, "input");
    for (int i = 0; i < COUNT; i++) {
        rill_decoder_feed(&decoder, "€", 3);
        cr_assert_not(rill_is_set(rill_decoder_line(&decoder)));
    }
    rill_decoder_end(&decoder);
    cr_assert_eq(rill_count_code_points(rill_decoder_line(&decoder)), COUNT);
}

Test(decoder, ascii_lines_are_marked) {
    RillDecoder decoder = rill_decoder(RILL_NOWHERE, "input");
    rill_decoder_feed(&decoder, "a\nb", 3);
    cr_assert(rill_decoder_line(&decoder).head & RILL_ASCII);
    rill_decoder_feed(&decoder, "é\n", 3);
    cr_assert_not(rill_decoder_line(&decoder).head & RILL_ASCII);
}
