// tests/chunks checks that reading in chunks gives the right results, which it also would if every
// chunk were declined. These check that chunks do the work, and what they leave unbuilt.
#include "core_checks.h"

#include "core/list.h"

#include <stdio.h>
#include <unistd.h>

enum { RECORDS = 2000 };

typedef RillValue (*Reader)(RillAt at, RillArgs args);

typedef struct {
    size_t from_chunks, from_cursor;
    RillValue last; // What the front noted last.
} Counts;

static int64_t row_width;

// Notes the last member of each row.
static void note_last_member(const RillAt *caller, RillChunk *chunk) {
    (void)caller;
    for (int64_t count; (count = rill_next_rows(chunk));) {
        for (int64_t row = 0; row < count; row++) {
            RillValue member = rill_row_member(chunk, row_width, row, row_width - 1);
            rill_note(chunk, 1, rill_new_note(chunk, row), 0, rill_kept(chunk, member));
        }
    }
}

// Puts a file on standard input: a header, then `record` many times with its number for `%d`.
static RillValue file_of(const char *header, const char *record) {
    FILE *file = tmpfile();
    cr_assert_not_null(file);
    fputs(header, file);
    for (int i = 0; i < RECORDS; i++) fprintf(file, record, i);
    rewind(file);
    cr_assert_eq(dup2(fileno(file), STDIN_FILENO), STDIN_FILENO);
    fclose(file);
    return RILL_TEXT("-");
}

static Counts scan(Reader reader, RillValue path, RillArgs members, const char *pattern) {
    Counts counts = {0};
    row_width = 1 + members.count / 2;
    RillCursor *cursor = rill_cursor_open(AT, reader(AT, RILL_ARGS(path)));
    RillScan *scan = rill_scan(AT, cursor, note_last_member, 1, members);
    if (pattern) rill_scan_for_match(scan, rill_static_string(pattern));
    do {
        for (RillChunk *chunk; (chunk = rill_next_chunk(scan)); counts.from_chunks += chunk->count)
            for (int64_t note = 0; !rill_is_past_notes(chunk, note); note++)
                counts.last = rill_noted(chunk, 1, note, 0);
    } while (rill_is_set(rill_cursor_next(cursor)) && ++counts.from_cursor);
    rill_scan_close(scan);
    rill_cursor_close(cursor);
    return counts;
}

#define MEMBER(parent, key) rill_number(parent), RILL_TEXT(key)

Test(chunks, take_all_lines_but_the_first) {
    Counts counts = scan(rill_fn_io_lines, file_of("", "é %d\r\n"), RILL_NO_ARGS, NULL);
    cr_assert_eq(counts.from_cursor, 1);
    cr_assert_eq(counts.from_chunks, RECORDS - 1);
    assert_shows(counts.last, "é 1999");
}

Test(chunks, never_show_the_front_a_line_without_the_required_text) {
    Counts counts =
        scan(rill_fn_io_lines, file_of("", "line %d.\n"), RILL_NO_ARGS, "^\\w+ 19[0-9]*");
    cr_assert_eq(counts.from_chunks, 1 + 10 + 100);
}

Test(chunks, end_between_the_records_of_a_table_whose_cells_span_lines) {
    RillValue path = file_of("a,b,c\n", "1,\"x\n\"\"%d\"\"\n\n\",3\n");
    Counts counts = scan(rill_fn_csv_rows, path, RILL_ARGS(MEMBER(0, "b")), NULL);
    cr_assert_lt(counts.from_cursor, 10);
    cr_assert_eq(counts.from_cursor + counts.from_chunks, RECORDS);
    assert_shows(counts.last, "x\n\"1999\"\n\n");
}

Test(chunks, take_an_untidy_table_too) {
    Counts counts = scan(rill_fn_csv_rows, file_of("a,b\n", "%d,5\" disk\n\n"), RILL_NO_ARGS, NULL);
    cr_assert_lt(counts.from_cursor, 10);
    assert_shows(rill_dict_get(counts.last, RILL_TEXT("b")), "5\" disk");
}

Test(chunks, leave_a_row_unbuilt) {
    Counts counts = scan(rill_fn_csv_rows, file_of("a,b\n", "%d,x\n"), RILL_NO_ARGS, NULL);
    cr_assert(counts.last.head & RILL_UNBUILT);
}

Test(chunks, pick_a_member_from_within_json) {
    RillValue path =
        file_of("", "{\"x\": [1.5e3, {\"b\": \"\\\"\"}], \"a\": {\"c\": null, \"b\": %d}}\n");
    Counts counts = scan(rill_fn_json_lines, path, RILL_ARGS(MEMBER(0, "a"), MEMBER(1, "b")), NULL);
    cr_assert_eq(counts.from_cursor, 1);
    assert_shows(counts.last, "1999");
}
