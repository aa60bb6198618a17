// code_points.c: counting and finding characters in UTF-8.
//
// A script that goes through a long string by position would take quadratic time if each step began
// at the start. So each thread keeps running counts for the last few long strings that it was asked
// about, and those serve their substrings too.
#include "core/text.h"

#include <stdlib.h>

enum { LONG_TEXT = 1024, BLOCK = 64, INDEXES = 4 };

// Running counts for one long string. The collector cannot see this, so it keeps no text alive.
// After a collection the same address may hold another text, so an older index is not used.
typedef struct {
    const char *text;
    size_t length;
    uint64_t collections;
    size_t *counts; // Of the characters that start before each block.
    size_t capacity;
} Index;

// Counts the bytes that are not of the form 10xxxxxx, eight at a time. The product adds up one bit
// from each byte in the top byte.
static size_t count_starts(const char *text, size_t length) {
    const uint64_t each_byte = UINT64_C(0x0101010101010101);
    size_t continuations = 0, i = 0;
    for (uint64_t word; i + sizeof word <= length; i += sizeof word) {
        memcpy(&word, text + i, sizeof word);
        continuations += (word >> 7 & ~(word >> 6) & each_byte) * each_byte >> 56;
    }
    for (; i < length; i++) continuations += rill_utf8_continues(text[i]);
    return length - continuations;
}

static void extend(Index *index, size_t length) {
    size_t blocks = length / BLOCK + 1;
    if (blocks > index->capacity) {
        size_t *counts = realloc(index->counts, rill_array_size(blocks, 2 * sizeof *counts));
        if (!counts) rill_out_of_memory();
        index->counts = counts;
        index->capacity = 2 * blocks;
    }
    index->counts[0] = 0;
    for (size_t i = index->length / BLOCK; i + 1 < blocks; i++)
        index->counts[i + 1] = index->counts[i] + count_starts(index->text + i * BLOCK, BLOCK);
    index->length = length;
}

// An index that covers the string. One whose text holds its start is extended; otherwise the oldest
// is replaced.
static const Index *index_over(RillValue string) {
    static _Thread_local Index indexes[INDEXES];
    static _Thread_local size_t made;
    uint64_t collections = rill_collections();
    Index *index = NULL;
    for (Index *known = indexes; known < indexes + INDEXES && !index; known++) {
        bool has_start = (uintptr_t)string.text - (uintptr_t)known->text < known->length;
        if (has_start && known->collections == collections) index = known;
    }
    if (!index) {
        index = &indexes[made++ % INDEXES];
        *index = (Index){string.text, 0, collections, index->counts, index->capacity};
    }
    size_t end = (size_t)(string.text - index->text) + rill_length(string);
    if (end > index->length) extend(index, end);
    return index;
}

static size_t count_before(const Index *index, const char *place) {
    size_t offset = (size_t)(place - index->text);
    RILL_ASSERT(offset <= index->length);
    return index->counts[offset / BLOCK] + count_starts(place - offset % BLOCK, offset % BLOCK);
}

// The last block before which no more than `count` characters start.
static size_t block_of(const Index *index, size_t count) {
    size_t low = 0, high = index->length / BLOCK;
    while (low < high) {
        size_t middle = (low + high + 1) / 2;
        if (index->counts[middle] <= count)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

// Where a character starts once `count` of them have been passed, or else `end`.
static const char *skip(const char *text, const char *end, size_t count) {
    while (text < end && (rill_utf8_continues(*text) || count-- > 0)) text++;
    return text < end ? text : end;
}

size_t rill_count_code_points(RillValue string) {
    size_t length = rill_length(string);
    if (string.head & RILL_ASCII) return length;
    if (length < LONG_TEXT) return count_starts(string.text, length);
    const Index *index = index_over(string);
    return count_before(index, string.text + length) - count_before(index, string.text);
}

size_t rill_code_point_offset(RillValue string, size_t position) {
    size_t length = rill_length(string);
    if (position >= length) return length;
    if (string.head & RILL_ASCII) return position;
    const char *end = string.text + length;
    if (length < LONG_TEXT || position < 2 * BLOCK) {
        size_t plain = rill_ascii_prefix(string.text, position);
        return skip(string.text + plain, end, position - plain) - string.text;
    }
    const Index *index = index_over(string);
    size_t count = count_before(index, string.text) + position, block = block_of(index, count);
    return skip(index->text + block * BLOCK, end, count - index->counts[block]) - string.text;
}
