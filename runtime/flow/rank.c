// rank.c: keys are columns of a table. When each column is all numbers or all strings, a column is
// turned into codes that order as it does, and radix-sorted; only rows that tie go on to the next
// few bytes, or the next column. Any other keys are compared and merged.
#include "flow/rank.h"

#include "core/dict.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "core/short_text.h"
#include "flow/share.h"
#include "flow/worker.h"
#include "lang/compare.h"

#include <math.h>
#include <stdlib.h>

enum {
    FEW_ROWS = 8,
    MANY_ROWS = 1 << 16, // So many repay the use of other threads.
    MOST_COLUMNS = 8,
    CODE_BYTES = 7,     // Of a string. The code's last byte says how many there are,
    GOES_ON = 8,        // or is this if more follow.
    MOST_CODED = 7 * 32 // Strings that agree on this many bytes are compared.
};

typedef enum { INTEGERS, DOUBLES, STRINGS } Coding;

typedef struct {
    RillAt at;
    RillValue keys;
    size_t width; // As `rill_sort_by_keys` has it.
    size_t columns;
    Coding codings[MOST_COLUMNS];
    RillRanked *rows, *scratch; // Each part of the rows has the same part of the scratch to itself.
} Sorter;

// Rows that agree on everything before the byte `offset` of `column`.
typedef struct {
    RillRanked *rows;
    size_t count;
    size_t column, offset;
} Part;

static RillRanked *scratch_for(const Sorter *sorter, const RillRanked *rows) {
    return sorter->scratch + (rows - sorter->rows);
}

static Part slice_of(Part part, size_t start, size_t end) {
    return (Part){part.rows + start, end - start, part.column, part.offset};
}

// By comparison

static RillValue key_of(const Sorter *sorter, size_t row) {
    if (sorter->width == 0) return rill_item(sorter->keys, row);
    if (!(sorter->keys.head & RILL_PACKED))
        return rill_tuple_view(sorter->keys.items + row * sorter->width, sorter->width);
    RillValue cells = rill_sublist(sorter->keys, row * sorter->width, sorter->width);
    return rill_tuple_view(rill_boxed_items(cells), sorter->width);
}

static bool precedes(const Sorter *sorter, RillRanked a, RillRanked b) {
    RillValue x = key_of(sorter, a.index), y = key_of(sorter, b.index);
    double order;
    if (rill_compare(sorter->at, x, y, &order)) return order < 0;
    rill_help("sort by a number, string, datetime, duration or tuple of those, as in "
              "`sort({ $.name })`");
    rill_halt(sorter->at, RILL_TYPE_MISMATCH, "`sort` cannot order %s against %s",
              rill_type_name(x), rill_type_name(y));
}

static void merge_sort(const Sorter *sorter, RillRanked *rows, size_t count) {
    if (count < 2) return;
    rill_poll(sorter->at);
    size_t half = count / 2;
    merge_sort(sorter, rows, half);
    merge_sort(sorter, rows + half, count - half);

    RillRanked *first = memcpy(scratch_for(sorter, rows), rows, half * sizeof *rows);
    for (size_t left = 0, right = half, out = 0; left < half; out++) {
        bool from_right = right < count && precedes(sorter, rows[right], first[left]);
        rows[out] = from_right ? rows[right++] : first[left++];
    }
}

// By code

static bool is_small_integer(double n) { return fabs(n) < 0x1p62 && (double)(int64_t)n == n; }

// Widens `*coding` to serve `cell` too, if any coding can.
static inline bool admit(Coding *coding, RillValue cell) {
    if (*coding == STRINGS) return rill_kind(cell) == RILL_STRING;
    if (cell.head != RILL_NUMBER) return false;
    if (is_small_integer(cell.number)) return true;
    *coding = DOUBLES;
    return isfinite(cell.number); // Two infinities end the comparison of their tuples.
}

static bool choose_codings(Sorter *sorter) {
    RillValue keys = sorter->keys;
    size_t columns = sorter->columns;
    if (columns > MOST_COLUMNS) return false;
    for (size_t column = 0; column < columns; column++)
        sorter->codings[column] =
            rill_kind(rill_item(keys, column)) == RILL_STRING ? STRINGS : INTEGERS;
    for (size_t i = 0, column = 0; i < rill_length(keys); i++) {
        if (!admit(&sorter->codings[column], rill_item(keys, i))) return false;
        if (++column == columns) column = 0;
    }
    return true;
}

static const uint64_t SIGN_BIT = UINT64_C(1) << 63;

static uint64_t double_code(RillValue number) {
    if (number.number == 0) return SIGN_BIT;
    return number.bits & SIGN_BIT ? ~number.bits : number.bits | SIGN_BIT;
}

static inline uint64_t string_code(RillValue string, size_t offset) {
    size_t left = rill_length(string) - offset, used = left < CODE_BYTES ? left : CODE_BYTES;
    uint64_t bytes = rill_short_text(rill_string_view(string.text + offset, used, false)).low;
    // In UTF-16, U+E000 to U+FFFF come after the characters that take four bytes here. So their
    // first bytes, 0xee and 0xef, are moved past all others.
    const uint64_t each = 0x0101010101010101;
    uint64_t difference = (bytes | each) ^ 0xef * each;
    uint64_t late = ~(((difference & 0x7f * each) + 0x7f * each) | difference) & 0x80 * each;
    return __builtin_bswap64(bytes | late >> 3) | (left < GOES_ON ? left : GOES_ON);
}

static inline size_t cell_index(const Sorter *sorter, Part part, size_t row) {
    return part.rows[row < part.count ? row : part.count - 1].index * sorter->columns + part.column;
}

// Once rows have been moved, their keys are all over memory. So a key is asked for well before its
// turn, and its text halfway there.
static void encode(const Sorter *sorter, Part part) {
    enum { LEAD = 32 };
    RillValue keys = sorter->keys;
    Coding coding = sorter->codings[part.column];
    size_t cell_size = keys.head & RILL_PACKED ? sizeof(double) : sizeof(RillValue);
    for (size_t i = 0; i < part.count; i++) {
        __builtin_prefetch((const char *)keys.object +
                           cell_index(sorter, part, i + LEAD) * cell_size);
        if (coding == STRINGS)
            __builtin_prefetch(keys.items[cell_index(sorter, part, i + LEAD / 2)].text +
                               part.offset);
        RillValue cell = rill_item(keys, cell_index(sorter, part, i));
        part.rows[i].code = coding == INTEGERS  ? (uint64_t)(int64_t)cell.number ^ SIGN_BIT
                            : coding == DOUBLES ? double_code(cell)
                                                : string_code(cell, part.offset);
    }
}

// Moves rows that all have the same code on to what comes next in their keys. False if nothing
// does.
static bool go_deeper(const Sorter *sorter, Part *tie) {
    if (sorter->codings[tie->column] == STRINGS && (tie->rows[0].code & 0xff) == GOES_ON) {
        tie->offset += CODE_BYTES;
        return true;
    }
    tie->offset = 0;
    return ++tie->column < sorter->columns;
}

static void code_sort(const Sorter *sorter, Part part);

static void sort_encoded(const Sorter *sorter, Part part) {
    rill_radix_sort(part.rows, scratch_for(sorter, part.rows), part.count);
    if (part.column + 1 == sorter->columns && sorter->codings[part.column] != STRINGS) return;
    for (size_t start = 0, end; start < part.count; start = end) {
        uint64_t code = part.rows[start].code;
        for (end = start + 1; end < part.count && part.rows[end].code == code;) end++;
        Part tie = slice_of(part, start, end);
        if (tie.count > 1 && go_deeper(sorter, &tie)) code_sort(sorter, tie);
    }
}

static void code_sort(const Sorter *sorter, Part part) {
    if (part.offset == MOST_CODED) {
        merge_sort(sorter, part.rows, part.count);
        return;
    }
    rill_poll(sorter->at);
    encode(sorter, part);
    sort_encoded(sorter, part);
}

// On all cores

// The rows are cut into parts that need nothing of each other, which the threads then share.
typedef struct {
    const Sorter *sorter;
    size_t part_size;
    Part *parts; // Encoded, and yet to be sorted.
    size_t count, capacity;
    Part encoding;
} Plan;

static void add_part(Plan *plan, Part part) {
    if (plan->count == plan->capacity) {
        plan->capacity = 2 * plan->capacity + 64;
        Part *parts = rill_alloc_bytes(plan->capacity * sizeof *parts);
        plan->parts = plan->count ? memcpy(parts, plan->parts, plan->count * sizeof *parts) : parts;
    }
    plan->parts[plan->count++] = part;
}

// The first row whose digit is above `value`, or at least `value` if `inclusive`.
static size_t first_from(Part part, RillDigit digit, uint64_t value, bool inclusive) {
    size_t low = 0, high = part.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        uint64_t found = rill_digit_of(digit, part.rows[middle]);
        if (found > value || (inclusive && found == value))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static void plan_part(Plan *plan, Part part);

// After a pass, a part may end wherever the digit changes. Only a digit that has more rows than a
// part should needs more work here.
static void plan_encoded(Plan *plan, Part rest) {
    RillDigit digit = rill_radix_pass(rest.rows, scratch_for(plan->sorter, rest.rows), rest.count);
    while (rest.count > plan->part_size) {
        uint64_t value = rill_digit_of(digit, rest.rows[plan->part_size]);
        size_t start = first_from(rest, digit, value, true), end = start;
        if (start > 0) {
            add_part(plan, slice_of(rest, 0, end));
        } else {
            end = first_from(rest, digit, value, false);
            Part crowd = slice_of(rest, 0, end);
            if (digit.shift > 0)
                plan_encoded(plan, crowd);
            else if (go_deeper(plan->sorter, &crowd))
                plan_part(plan, crowd);
        }
        rest = slice_of(rest, end, rest.count);
    }
    if (rest.count > 1) add_part(plan, rest);
}

static void encode_piece(void *data, size_t piece) {
    const Plan *plan = data;
    size_t start = piece * plan->part_size, end = start + plan->part_size;
    encode(plan->sorter, slice_of(plan->encoding, start, rill_minimum(end, plan->encoding.count)));
}

static void plan_part(Plan *plan, Part part) {
    if (part.offset == MOST_CODED) {
        code_sort(plan->sorter, part);
        return;
    }
    plan->encoding = part;
    rill_share_work(plan->sorter->at, (part.count - 1) / plan->part_size + 1, encode_piece, plan);
    plan_encoded(plan, part);
}

static void sort_piece(void *data, size_t piece) {
    const Plan *plan = data;
    sort_encoded(plan->sorter, plan->parts[piece]);
}

static void sort_on_all_cores(const Sorter *sorter, Part all) {
    enum { PARTS_FOR_A_THREAD = 8 }; // So that the threads end at about the same time.
    Plan plan = {.sorter = sorter,
                 .part_size = all.count / (PARTS_FOR_A_THREAD * (size_t)rill_thread_count())};
    plan_part(&plan, all);
    rill_share_work(sorter->at, plan.count, sort_piece, &plan);
}

// Either way

// Spreads keys that are all tuples of one length into columns.
static void spread_tuples(Sorter *sorter) {
    RillValue keys = sorter->keys, first = rill_item(keys, 0);
    size_t count = rill_length(keys), width = rill_length(first);
    if (rill_kind(first) != RILL_TUPLE || width == 0 || width > MOST_COLUMNS) return;
    for (size_t i = 0; i < count; i++)
        if (rill_kind(keys.items[i]) != RILL_TUPLE || rill_length(keys.items[i]) != width) return;

    RillValue *cells = rill_new_items(count * width);
    for (size_t i = 0; i < count; i++)
        memcpy(cells + i * width, keys.items[i].items, width * sizeof *cells);
    sorter->keys = rill_list_view(cells, count * width);
    sorter->width = width;
}

void rill_rank(RillAt at, RillValue keys, size_t width, size_t count, RillRanked *rows,
               RillRanked *scratch) {
    Sorter sorter = {.at = at, .keys = keys, .width = width, .rows = rows, .scratch = scratch};
    for (size_t i = 0; i < count; i++) rows[i].index = (uint32_t)i;
    if (count > FEW_ROWS && width == 0) spread_tuples(&sorter);
    sorter.columns = sorter.width ? sorter.width : 1;
    if (count < 2 || !choose_codings(&sorter))
        merge_sort(&sorter, rows, count);
    else if (count >= MANY_ROWS && rill_workers_idle())
        sort_on_all_cores(&sorter, (Part){.rows = rows, .count = count});
    else
        code_sort(&sorter, (Part){.rows = rows, .count = count});
}

const uint32_t *rill_rank_keys(RillAt at, const RillShape *shape) {
    enum { MANY_KEYS = 256 };
    size_t count = shape->count;
    if (count < MANY_KEYS || rill_shape_is_sorted(shape)) return rill_shape_sorted(shape);
    RillCleanup cleanup;
    RillRanked *rows = rill_borrow_rows(2 * count, &cleanup);
    rill_rank(at, rill_list_view(shape->keys, count), 0, count, rows, rows + count);
    uint32_t *slots = rill_alloc_bytes(count * sizeof *slots);
    for (size_t i = 0; i < count; i++) slots[i] = rows[i].index;
    rill_return_rows(&cleanup);
    rill_shape_set_sorted(shape, slots);
    return slots;
}

int64_t rill_sorted_slot(RillValue dict, int64_t rank) {
    return rill_rank_keys(RILL_NOWHERE, dict.dict->shape)[rank];
}

RillRanked *rill_borrow_rows(size_t count, RillCleanup *cleanup) {
    RillRanked *rows = count <= UINT32_MAX ? malloc(count * sizeof *rows) : NULL;
    if (!rows) rill_out_of_memory();
    if (count >= MANY_ROWS) rill_map_ahead(rows, count * sizeof *rows);
    rill_defer(cleanup, free, rows);
    return rows;
}

void rill_return_rows(RillCleanup *cleanup) {
    rill_undefer(cleanup);
    free(cleanup->data);
}
