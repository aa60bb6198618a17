// search.h: finding each occurrence of one string in another.
//
// Sixteen bytes are compared with the needle's first at a time, and the hits are kept as a mask, so
// close occurrences cost one instruction each. No byte outside either string is read. In valid
// UTF-8, an occurrence always starts and ends between characters.
#ifndef RILL_LANG_SEARCH_H
#define RILL_LANG_SEARCH_H

#include <rill/generated.h>

#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { RILL_SEARCH_BLOCK = 16 };

#define RILL_NO_OCCURRENCE SIZE_MAX

typedef struct {
    const char *text, *needle;
    size_t length, needle_length;
    size_t block;  // Where the bytes that `hits` describes start.
    unsigned hits; // The places in the block that have yet to be tried.
    size_t resume; // Where the last occurrence ended.
} RillSearch;

// A bit for each of the 16 bytes from `offset` on that equals `byte`.
static inline unsigned rill_block_hits(const char *text, size_t length, size_t offset, char byte) {
    size_t left = length - offset;
#ifdef __SSE2__
    __m128i wanted = _mm_set1_epi8(byte);
    if (length >= RILL_SEARCH_BLOCK) {
        size_t overlap = left < RILL_SEARCH_BLOCK ? RILL_SEARCH_BLOCK - left : 0;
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
    for (size_t i = 0; i < left && i < RILL_SEARCH_BLOCK; i++)
        hits |= (unsigned)(text[offset + i] == byte) << i;
    return hits;
}

// The needle must not be empty.
static inline RillSearch rill_search(RillValue text, RillValue needle) {
    size_t length = rill_length(text);
    unsigned hits = rill_block_hits(text.text, length, 0, needle.text[0]);
    return (RillSearch){text.text, needle.text, length, rill_length(needle), 0, hits, 0};
}

// The next place that holds the needle's first byte.
static inline size_t rill_search_candidate(RillSearch *search) {
    while (!search->hits) {
        search->block += RILL_SEARCH_BLOCK;
        if (search->block >= search->length) return RILL_NO_OCCURRENCE;
        search->hits =
            rill_block_hits(search->text, search->length, search->block, search->needle[0]);
    }
    size_t place = search->block + __builtin_ctz(search->hits);
    search->hits &= search->hits - 1;
    return place;
}

// `rill_search_next` for a needle of several bytes.
size_t rill_search_longer(RillSearch *search);

// The offset of the next occurrence that does not overlap the last, or RILL_NO_OCCURRENCE.
static inline size_t rill_search_next(RillSearch *search) {
    if (search->needle_length == 1) return rill_search_candidate(search);
    RillSearch copy = *search; // So that the caller's own can stay in registers.
    size_t place = rill_search_longer(&copy);
    *search = copy;
    return place;
}

// The offset of the first occurrence of a needle, which may be empty.
size_t rill_find(RillValue text, RillValue needle);

#endif
