#include "support/buffer.h"
#include "support/diag.h"
#include "support/source.h"
#include "support/vec.h"

#include <criterion/criterion.h>
#include <errno.h>
#include <stdalign.h>
#include <string.h>

static Arena arena;
static Diags diags = {.arena = &arena};

static void free_arena(void) { arena_free(&arena); }

TestSuite(support, .fini = free_arena);

#define SOURCE(bytes) source_from_string(&arena, "a.rill", bytes, sizeof(bytes) - 1, &diags)

static const char *rendered(DiagsFormat format) {
    Buffer out = {0};
    diags_render(&diags, format, &out);
    return buffer_finish(&out, &arena);
}

Test(support, allocations_are_zeroed_aligned_and_apart) {
    for (size_t size = 1; size < 200000; size = size * 3 + 1) {
        char *bytes = arena_alloc(&arena, size);
        cr_assert_eq((uintptr_t)bytes % alignof(max_align_t), 0);
        cr_assert_null(memchr(bytes, 'x', size));
        memset(bytes, 'x', size);
    }
}

Test(support, an_array_too_large_to_count_ends_the_process, .exit_code = 1) {
    arena_alloc_array(&arena, SIZE_MAX / 2, 4);
}

Test(support, a_vector_keeps_its_items_as_it_grows) {
    VEC(int) numbers = {0};
    for (int i = 1; i <= 1000; i++) VEC_PUSH(&arena, numbers, i);
    cr_assert_eq(VEC_POP(numbers), 1000);
    int sum = 0;
    VEC_EACH (number, numbers) sum += *number;
    cr_assert_eq(sum, 999 * 1000 / 2);
}

Test(support, a_buffer_grows_and_moves_into_an_arena) {
    Buffer buffer = {0};
    cr_assert_str_eq(buffer_text(&buffer), "");
    buffer_repeat(&buffer, '.', 500);
    buffer_printf(&buffer, "%d%s", 7, "b");
    buffer_put_utf8(&buffer, 0x1F600);
    cr_assert_str_eq(buffer_finish(&buffer, &arena) + 499, ".7b😀");
    cr_assert_eq(buffer.length, 0);
}

Test(support, every_way_of_saving_gives_the_same_text) {
    const char *text = "é\n😀";
    cr_assert_str_eq(SOURCE("é\r\n😀")->text, text);
    cr_assert_str_eq(SOURCE("\xEF\xBB\xBFé\n😀")->text, text);
    cr_assert_str_eq(SOURCE("\xFF\xFE\xE9\0\r\0\n\0\x3D\xD8\x00\xDE")->text, text);
    cr_assert_str_eq(SOURCE("\xFE\xFF\0\xE9\0\n\xD8\x3D\xDE\x00")->text, text);
    cr_assert_eq(diags.list.count, 0);
}

Test(support, broken_utf16_becomes_replacement_characters) {
    cr_assert_str_eq(SOURCE("\xFF\xFE\x3D\xD8x\0y")->text, "\uFFFDx\uFFFD");
}

Test(support, other_bytes_are_windows_1252_with_one_warning) {
    cr_assert_str_eq(SOURCE("é\n \x80\x9F\xE9 \xC0\xAF \xE2\x82")->text, "é\n €Ÿé À¯ â‚");
    cr_assert_eq(diags.list.count, 1);
    cr_assert_eq(diags.error_count, 0);
    cr_assert_not_null(strstr(rendered(DIAGS_PLAIN), "a.rill:2:2: warning[RILL-W024]: "));
}

Test(support, a_file_that_cannot_be_read_sets_errno) {
    cr_assert_null(source_from_file(&arena, "no/such/file.rill", &diags));
    cr_assert_eq(errno, ENOENT);
    cr_assert_null(source_from_file(&arena, ".", &diags));
    cr_assert_eq(errno, EISDIR);
}

Test(support, columns_count_code_points_in_lines_of_any_length) {
    Buffer text = {0};
    buffer_puts(&text, "first\n");
    for (int i = 0; i < 100; i++) buffer_puts(&text, "€");
    const Source *source = source_from_string(&arena, "a", text.data, text.length, &diags);
    buffer_free(&text);
    cr_assert_eq(source_position(source, 5).line, 1);
    for (uint32_t i = 0; i <= 100; i++) {
        Position at = source_position(source, 6 + 3 * i);
        cr_assert(at.line == 2 && at.column == i + 1);
    }
}

Test(support, a_diagnostic_shows_its_line_carets_and_help) {
    const Source *source = SOURCE("1\n\té -> fold\n");
    diag_help(diag_error(&diags, (Span){source, 9, 13}, "RILL-R044", "too %s", "few"), "add one");
    cr_assert_str_eq(rendered(DIAGS_PLAIN), "a.rill:2:7: error[RILL-R044]: too few\n"
                                            "    2 | \té -> fold\n"
                                            "      | \t     ^^^^\n"
                                            "      = help: add one\n");
    cr_assert_not_null(strstr(rendered(DIAGS_COLOUR), "\033[1;31merror"));
}

Test(support, diagnostics_are_sorted_and_shown_once) {
    const Source *source = SOURCE("ab");
    diag_warning(&diags, (Span){source, 1, 2}, NULL, "say \"b\"");
    diag_warning(&diags, (Span){source, 1, 2}, NULL, "say \"b\"");
    diag_error(&diags, (Span){0}, "X", "first");
    cr_assert_str_eq(
        rendered(DIAGS_JSON),
        "[\n  {\"file\": null, \"line\": null, \"column\": null, \"endLine\": null, "
        "\"endColumn\": null, \"severity\": \"error\", \"code\": \"X\", \"message\": \"first\", "
        "\"help\": null},\n  {\"file\": \"a.rill\", \"line\": 1, \"column\": 2, \"endLine\": 1, "
        "\"endColumn\": 3, \"severity\": \"warning\", \"code\": null, "
        "\"message\": \"say \\\"b\\\"\", \"help\": null}\n]\n");
}

Test(support, a_long_line_is_cut_and_control_characters_are_not_shown) {
    Buffer text = {0};
    buffer_repeat(&text, '\033', 5000);
    const Source *source = source_from_string(&arena, "a", text.data, text.length, &diags);
    buffer_free(&text);
    diag_error(&diags, (Span){source, 2500, 5000}, NULL, "here");
    cr_assert_lt(strlen(rendered(DIAGS_PLAIN)), 600);
    cr_assert_null(strchr(rendered(DIAGS_PLAIN), '\033'));
}
