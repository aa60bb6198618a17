// sort.c: the stable sort.
//
// Keys are columns of a table. When each column is all numbers or all strings, a column is turned
// into codes that order as it does, and radix-sorted; only rows that tie go on to the next few
// bytes, or the next column. Any other keys, and a handful of rows, are compared and merged.
#include "core/dict.h"
#include "core/heap.h"
#include "core/list.h"
#include "core/text.h"
#include "flow/body.h"
#include "flow/radix.h"
#include "flow/stage.h"
#include "lang/compare.h"

#include <math.h>
#include <stdlib.h>

enum {
    FEW_ROWS = 8,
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
    RillRanked *scratch;
} Sorter;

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

    RillRanked *first = memcpy(sorter->scratch, rows, half * sizeof *rows);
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

static uint64_t big_endian_32(const char *text) {
    const unsigned char *bytes = (const unsigned char *)text;
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static inline uint64_t string_code(RillValue string, size_t offset) {
    const char *text = string.text + offset;
    size_t left = rill_length(string) - offset, used = left < CODE_BYTES ? left : CODE_BYTES;
    uint64_t code = left < GOES_ON ? left : GOES_ON;
    if (used >= 4 && string.head & RILL_ASCII)
        return code | big_endian_32(text) << 32 | big_endian_32(text + used - 4) << (64 - 8 * used);
    for (size_t i = 0; i < used; i++) {
        uint64_t byte = (unsigned char)text[i];
        // In UTF-16, U+E000 to U+FFFF come after the characters that take four bytes here.
        if (RILL_UNLIKELY((byte | 1) == 0xef)) byte += 0x10;
        code |= byte << (56 - 8 * i);
    }
    return code;
}

static void encode(const Sorter *sorter, RillRanked *rows, size_t count, size_t column,
                   size_t offset) {
    enum { LEAD = 32 };
    RillValue keys = sorter->keys;
    Coding coding = sorter->codings[column];
    size_t columns = sorter->columns;
    size_t cell_size = keys.head & RILL_PACKED ? sizeof(double) : sizeof(RillValue);
    for (size_t i = 0; i < count; i++) {
        size_t coming = rows[i + LEAD < count ? i + LEAD : i].index * columns + column;
        __builtin_prefetch((const char *)keys.object + coming * cell_size);
        RillValue cell = rill_item(keys, rows[i].index * columns + column);
        rows[i].code = coding == INTEGERS  ? (uint64_t)(int64_t)cell.number ^ SIGN_BIT
                       : coding == DOUBLES ? double_code(cell)
                                           : string_code(cell, offset);
    }
}

// Sorts rows that agree on everything before the byte `offset` of `column`.
static void code_sort(const Sorter *sorter, RillRanked *rows, size_t count, size_t column,
                      size_t offset) {
    if (offset == MOST_CODED) {
        merge_sort(sorter, rows, count);
        return;
    }
    rill_poll(sorter->at);
    encode(sorter, rows, count, column, offset);
    rill_radix_sort(rows, sorter->scratch, count);

    bool strings = sorter->codings[column] == STRINGS, last = column + 1 == sorter->columns;
    if (last && !strings) return;
    for (size_t start = 0, end; start < count; start = end) {
        uint64_t code = rows[start].code;
        for (end = start + 1; end < count && rows[end].code == code;) end++;
        if (end - start == 1) continue;
        if (strings && (code & 0xff) == GOES_ON)
            code_sort(sorter, rows + start, end - start, column, offset + CODE_BYTES);
        else if (!last)
            code_sort(sorter, rows + start, end - start, column + 1, 0);
    }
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

static void sort_rows(Sorter *sorter, RillRanked *rows, size_t count) {
    for (size_t i = 0; i < count; i++) rows[i].index = (uint32_t)i;
    if (count > FEW_ROWS && sorter->width == 0) spread_tuples(sorter);
    sorter->columns = sorter->width ? sorter->width : 1;
    if (count > FEW_ROWS && choose_codings(sorter))
        code_sort(sorter, rows, count, 0, 0);
    else
        merge_sort(sorter, rows, count);
}

static RillValue gather(RillValue items, const RillRanked *rows) {
    size_t count = rill_length(items);
    if (items.head & RILL_PACKED) {
        double *numbers = rill_new_numbers(count);
        for (size_t i = 0; i < count; i++) numbers[i] = items.numbers[rows[i].index];
        return rill_packed_view(numbers, count);
    }
    RillValue *sorted = rill_new_items(count);
    for (size_t i = 0; i < count; i++) sorted[i] = items.items[rows[i].index];
    return rill_list_view(sorted, count);
}

// Not the collector's, so that memory needed only for a moment does not bring on a collection.
static RillRanked *borrow_rows(size_t count, RillCleanup *cleanup) {
    enum { MANY_ROWS = 100000 };
    RillRanked *rows = count <= UINT32_MAX ? malloc(count * sizeof *rows) : NULL;
    if (!rows) rill_out_of_memory();
    if (count >= MANY_ROWS) rill_map_ahead(rows, count * sizeof *rows);
    rill_defer(cleanup, free, rows);
    return rows;
}

static void return_rows(RillCleanup *cleanup) {
    rill_undefer(cleanup);
    free(cleanup->data);
}

// `spent` keys were made for this sort alone, so the result can take their place in memory.
static RillValue sort_by(RillAt at, RillValue items, RillValue keys, int64_t width, bool spent) {
    size_t count = rill_length(items);
    if (count < 2) return items;
    RillCleanup of_rows, of_scratch;
    RillRanked *rows = borrow_rows(count, &of_rows), *scratch = borrow_rows(count, &of_scratch);
    sort_rows(&(Sorter){.at = at, .keys = keys, .width = width, .scratch = scratch}, rows, count);
    return_rows(&of_scratch);
    if (spent) rill_discard((void *)keys.object, rill_length(keys) * sizeof(double));
    RillValue sorted = gather(items, rows);
    return_rows(&of_rows);
    return sorted;
}

RillValue rill_sort_by_keys(RillAt at, RillValue items, RillValue keys, int64_t width) {
    return sort_by(at, items, keys, width, true);
}

// The operator

// The keys of the elements, which also go to `elements` unless that is NULL.
static RillValue compute_keys(RillAt at, RillValue items, RillValue closure,
                              RillListBuilder *elements) {
    RillOperatorBody body = rill_body_of(at, "sort", closure);
    RillListBuilder keys = {0};
    RillCursor *cursor = rill_cursor_open_hinted(at, items, RILL_HINT_KEYWORD);
    for (RillValue element; rill_is_set(element = rill_pull(cursor));) {
        rill_poll(at);
        RillValue key = rill_apply(at, body, element, rill_unset());
        if (rill_kind(key) == RILL_NOTHING)
            rill_halt(at, RILL_INVALID_INPUT, "the key of `sort` has no value for an element");
        rill_list_add(&keys, key);
        if (elements) rill_list_add(elements, element);
    }
    rill_cursor_close(cursor);
    return rill_list_finish(&keys);
}

static RillValue sort_dict(RillAt at, RillValue dict, RillValue closure) {
    size_t count = rill_dict_count(dict);
    RillValue keys = rill_kind(closure) == RILL_CLOSURE
                         ? compute_keys(at, dict, closure, NULL)
                         : rill_list_view(dict.dict->shape->keys, count);
    double *slots = rill_new_numbers(count);
    for (size_t i = 0; i < count; i++) slots[i] = (double)i;
    RillValue order = sort_by(at, rill_packed_view(slots, count), keys, 0, false);

    RillDictBuilder *sorted = rill_dict_builder();
    for (size_t i = 0; i < count; i++) {
        size_t slot = (size_t)order.numbers[i];
        rill_dict_put(sorted, rill_dict_key(dict, slot), rill_dict_value(dict, slot));
    }
    return rill_ordered_view(rill_dict_take(sorted));
}

RillValue rill_fn_sort(RillAt at, RillArgs args) {
    RillValue items = args.items[0], closure = rill_arg(args, 1);
    if (rill_is_given(closure) && rill_kind(closure) != RILL_CLOSURE) {
        rill_halt(at, RILL_TYPE_MISMATCH, "the key of `sort` must be a closure, got %s",
                  rill_type_name(closure));
    }
    if (rill_is(items, RILL_IS(DICT) | RILL_IS(ORDERED))) return sort_dict(at, items, closure);
    if (rill_is_given(closure) && rill_is_lazy(items)) {
        RillListBuilder elements = {0};
        RillValue keys = compute_keys(at, items, closure, &elements);
        return rill_sort_by_keys(at, rill_list_finish(&elements), keys, 0);
    }
    RillValue list = rill_elements(at, items, 0);
    RillValue keys = rill_is_given(closure) ? compute_keys(at, list, closure, NULL) : list;
    return sort_by(at, list, keys, 0, rill_is_given(closure));
}
