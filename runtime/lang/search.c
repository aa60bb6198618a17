// search.c: sixteen bytes at a time are compared with the needle's ends, and the hits are kept as
// a mask, so close occurrences cost only a few instructions each.
#include "lang/search.h"

#include "core/heap.h"
#include "core/interrupt.h"

#include <rill/fields.h>
#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { BLOCK = 16, WINDOW = 64 };

// A bit for each of the 16 bytes from `offset` on that equals `byte`.
__attribute__((always_inline)) static inline unsigned block_hits(const char *text, size_t length,
                                                                 size_t offset, char byte) {
    size_t left = length - offset;
#ifdef __SSE2__
    __m128i wanted = _mm_set1_epi8(byte);
    if (length >= BLOCK) {
        size_t overlap = left < BLOCK ? BLOCK - left : 0;
        __m128i bytes = _mm_loadu_si128((const void *)(text + offset - overlap));
        return (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, wanted)) >> overlap;
    }
    if (left >= 8) {
        __m128i ends =
            _mm_unpacklo_epi64(_mm_loadu_si64(text + offset), _mm_loadu_si64(text + length - 8));
        unsigned both = _mm_movemask_epi8(_mm_cmpeq_epi8(ends, wanted));
        return (both & 0xff) | both >> 8 << (left - 8);
    }
#endif
    unsigned hits = 0;
    for (size_t i = 0; i < left && i < BLOCK; i++)
        hits |= (unsigned)(text[offset + i] == byte) << i;
    return hits;
}

// The same for 64 bytes. The fewer masks there are, the fewer loops over them end unforeseen.
static inline uint64_t window_hits(const char *text, size_t length, size_t offset, char byte) {
    size_t left = length - offset;
    uint64_t hits = 0;
    if (length < WINDOW) {
        for (size_t i = 0; i < left; i += BLOCK)
            hits |= (uint64_t)block_hits(text, length, offset + i, byte) << i;
        return hits;
    }
    size_t overlap = left < WINDOW ? WINDOW - left : 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < WINDOW; i += BLOCK)
        hits |= (uint64_t)block_hits(text + offset - overlap + i, BLOCK, 0, byte) << i;
    return hits >> overlap;
}

// Writes up to `room` places, from the byte `from` on, and returns their count.
static inline size_t scan_for_byte(RillValue text, char byte, size_t from, size_t *places,
                                   size_t room) {
    size_t length = rill_length(text), count = 0;
    for (size_t start = from; start < length; start += WINDOW) {
        for (uint64_t hits = window_hits(text.text, length, start, byte); hits; hits &= hits - 1) {
            places[count] = start + __builtin_ctzll(hits);
            if (++count == room) return count;
        }
    }
    return count;
}

RillMarks rill_marks(RillValue text, RillValue separator) {
    _Static_assert(RILL_MARKED_BYTES == 2 * WINDOW, "the marks are two windows");
    size_t length = rill_length(text);
    RillMarks marks = window_hits(text.text, length, 0, separator.text[0]);
    if (length > WINDOW)
        marks |= (RillMarks)window_hits(text.text, length, WINDOW, separator.text[0]) << WINDOW;
    return length < RILL_MARKED_BYTES ? marks | (RillMarks)1 << length : marks;
}

static size_t find_short(RillValue text, RillValue needle, size_t from) {
    size_t last = rill_length(needle) - 1;
    if (rill_length(text) <= last) return RILL_NO_OCCURRENCE;
    size_t starts = rill_length(text) - last;
    for (size_t block = from; block < starts; block += BLOCK) {
        unsigned hits = block_hits(text.text, starts, block, needle.text[0]) &
                        block_hits(text.text + last, starts, block, needle.text[last]);
        for (; hits; hits &= hits - 1) {
            size_t place = block + __builtin_ctz(hits);
            if (last < 2 || memcmp(text.text + place, needle.text, last) == 0) return place;
        }
    }
    return RILL_NO_OCCURRENCE;
}

// Trying each candidate could take quadratic time; `memmem` costs more to start, but is linear.
static size_t find_long(RillValue text, RillValue needle, size_t from) {
    const char *found =
        memmem(text.text + from, rill_length(text) - from, needle.text, rill_length(needle));
    return found ? (size_t)(found - text.text) : RILL_NO_OCCURRENCE;
}

static size_t find_from(RillValue text, RillValue needle, size_t from) {
    return rill_length(needle) > BLOCK ? find_long(text, needle, from)
                                       : find_short(text, needle, from);
}

size_t rill_find(RillValue text, RillValue needle) {
    return rill_length(needle) == 0 ? 0 : find_from(text, needle, 0);
}

static inline size_t scan(RillValue text, RillValue needle, size_t from, size_t *places,
                          size_t room) {
    if (rill_length(needle) == 1) return scan_for_byte(text, needle.text[0], from, places, room);
    size_t count = 0;
    while (count < room && (places[count] = find_from(text, needle, from)) != RILL_NO_OCCURRENCE)
        from = places[count++] + rill_length(needle);
    return count;
}

__attribute__((noinline)) static void find_more(RillOccurrences *found, RillValue text,
                                                RillValue needle, size_t most) {
    for (size_t room = found->count; found->count == room && room < most;) {
        rill_look_up();
        size_t count = room;
        room = count < most / 2 ? count * 2 : most;
        size_t *places = rill_alloc_bytes(rill_array_size(room, sizeof *places));
        found->places = memcpy(places, found->places, count * sizeof *places);
        found->count += scan(text, needle, places[count - 1] + rill_length(needle), places + count,
                             room - count);
    }
}

void rill_find_all(RillOccurrences *found, RillValue text, RillValue needle, size_t most) {
    found->places = found->few;
    found->count =
        scan(text, needle, 0, found->few, most < RILL_FEW_PLACES ? most : RILL_FEW_PLACES);
    if (RILL_UNLIKELY(found->count == RILL_FEW_PLACES)) find_more(found, text, needle, most);
}
