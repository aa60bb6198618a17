// passes.h: the passes of scanners.h, for whichever instruction set includes this.
//
// Each takes 64 bytes at a time, and turns them into masks whose bit N stands for byte N. All the
// rest is arithmetic on masks, so a set has only to define these first:
//
//   Block                                           64 bytes, in registers
//   Block load(const char *bytes)
//   uint64_t equal(Block block, char byte)
//   uint64_t at_least(Block block, uint8_t byte)    as unsigned bytes
//   uint64_t beyond_ascii(Block block)
//
// It may also define `put_marks`, and then HAS_PUT_MARKS.
#include "core/simd/scanners.h"

#include <string.h>

enum { BLOCK_SIZE = 64 };

// The bytes of the block at `offset` that are part of the text.
static inline uint64_t within(size_t offset, size_t length) {
    size_t left = length - offset;
    return __builtin_expect(left >= BLOCK_SIZE, 1) ? UINT64_MAX : (UINT64_C(1) << left) - 1;
}

// A mask moved on by `count` bytes, with the end of the block before coming in at its start.
static inline uint64_t later(uint64_t mask, uint64_t before, int count) {
    return mask << count | before >> (BLOCK_SIZE - count);
}

#ifndef HAS_PUT_MARKS
// Writes marks in runs, whether or not there are that many, since a loop that stopped at the last
// would be mispredicted in most blocks. The next block's marks overwrite the excess.
static inline uint32_t *put_marks(uint32_t *marks, uint32_t offset, uint64_t mask) {
    enum { RUN = 6 };
    uint32_t *end = marks + __builtin_popcountll(mask);
    do {
#pragma GCC unroll 6
        for (int i = 0; i < RUN; i++, mask &= mask - 1)
            *marks++ = offset + (uint32_t)__builtin_ctzll(mask | UINT64_C(1) << 63);
    } while (mask);
    return end;
}
#endif

// UTF-8

// The first bytes of characters, by how many bytes they promise, and those that allow only half of
// the usual second bytes.
typedef struct {
    uint64_t two_or_more, three_or_more, four;
    uint64_t e0, ed, f0, f4;
} Leads;

// Second bytes that would make an overlong form, a surrogate or a number past U+10FFFF.
static inline uint64_t bad_second_bytes(Block block, Leads *leads, const Leads *before) {
    leads->e0 = equal(block, (char)0xe0);
    leads->ed = equal(block, (char)0xed);
    leads->f0 = equal(block, (char)0xf0);
    leads->f4 = equal(block, (char)0xf4);
    uint64_t from_90 = at_least(block, 0x90), from_a0 = at_least(block, 0xa0);
    return (later(leads->e0, before->e0, 1) & ~from_a0) |
           (later(leads->ed, before->ed, 1) & from_a0) |
           (later(leads->f0, before->f0, 1) & ~from_90) |
           (later(leads->f4, before->f4, 1) & from_90) | at_least(block, 0xf5);
}

// In valid text, the continuation bytes are just those that the leads before them promise.
static inline uint64_t bad_utf8(Block block, uint64_t text, Leads *before) {
    Leads leads = {.two_or_more = at_least(block, 0xc2) & text,
                   .three_or_more = at_least(block, 0xe0) & text};
    uint64_t any_lead = at_least(block, 0xc0) & text, bad = any_lead ^ leads.two_or_more;
    if (leads.three_or_more | before->three_or_more) {
        leads.four = at_least(block, 0xf0) & text;
        bad |= bad_second_bytes(block, &leads, before) & text;
    }
    uint64_t promised = later(leads.two_or_more, before->two_or_more, 1) |
                        later(leads.three_or_more, before->three_or_more, 2) |
                        later(leads.four, before->four, 3);
    *before = leads;
    return bad | (promised ^ (beyond_ascii(block) & text & ~any_lead));
}

// The block after the text is looked at too, as an empty one: a character may be cut short there.
static bool is_utf8(const char *text, size_t length) {
    Leads before = {0};
    uint64_t bad = 0;
    for (size_t offset = 0; offset <= length; offset += BLOCK_SIZE)
        bad |= bad_utf8(load(text + offset), within(offset, length), &before);
    return !bad;
}

static RillEncodingCheck check_encoding(const char *text, size_t length) {
    size_t offset = 0;
    while (offset < length && !(beyond_ascii(load(text + offset)) & within(offset, length)))
        offset += BLOCK_SIZE;
    if (offset >= length) return RILL_ALL_ASCII;
    return is_utf8(text + offset, length - offset) ? RILL_VALID_UTF8 : RILL_NOT_UTF8;
}

// Single bytes

static size_t count_byte(const char *text, size_t length, char byte) {
    size_t count = 0;
    for (size_t offset = 0; offset < length; offset += BLOCK_SIZE) {
        uint64_t found = equal(load(text + offset), byte) & within(offset, length);
        count += (size_t)__builtin_popcountll(found);
    }
    return count;
}

static size_t mark_byte(const char *text, size_t length, char byte, uint32_t *marks) {
    uint32_t *end = marks;
    for (size_t offset = 0; offset < length; offset += BLOCK_SIZE)
        end = put_marks(end, offset, equal(load(text + offset), byte) & within(offset, length));
    return end - marks;
}

static size_t mark_json(const char *text, size_t length, uint32_t *marks) {
    uint32_t *end = marks;
    for (size_t offset = 0; offset < length; offset += BLOCK_SIZE) {
        Block block = load(text + offset);
        uint64_t special = equal(block, '"') | equal(block, '\\') | ~at_least(block, ' ');
        end = put_marks(end, offset, special & within(offset, length));
    }
    return end - marks;
}

// CSV

// Bit N is set if an odd number of the bits up to N are: from an opening quote to its closing one.
static inline uint64_t between_pairs(uint64_t mask) {
#pragma GCC unroll 6
    for (int shift = 1; shift < BLOCK_SIZE; shift *= 2) mask ^= mask << shift;
    return mask;
}

// What the next block needs to know of this one.
typedef struct {
    uint64_t quoted, separators, closing;
    uint64_t closing_cr; // A CR straight after a closing quote.
} CsvMasks;

// A doubled quote counts as one that closes the cell and one that opens it again.
static RillCsvMarks mark_csv(const char *text, size_t length, char delimiter, bool has_quotes,
                             uint32_t *marks) {
    uint32_t *end = marks;
    size_t records = 0;
    uint64_t stray = 0, escapes = 0;
    CsvMasks before = {.separators = UINT64_MAX};
    for (size_t offset = 0; offset < length; offset += BLOCK_SIZE) {
        Block block = load(text + offset);
        uint64_t valid = within(offset, length), crs = equal(block, '\r') & valid;
        uint64_t quotes = has_quotes ? equal(block, '"') & valid : 0;
        CsvMasks now = {.quoted = between_pairs(quotes) ^ -(before.quoted >> 63)};
        uint64_t line_ends = equal(block, '\n') & valid & ~now.quoted;
        now.separators = line_ends | (equal(block, delimiter) & valid & ~now.quoted);
        now.closing = quotes & ~now.quoted;

        uint64_t opening = quotes & now.quoted,
                 after_closing = later(now.closing, before.closing, 1);
        now.closing_cr = after_closing & crs;
        stray |= opening & ~(later(now.separators, before.separators, 1) | after_closing);
        stray |= after_closing & ~(now.separators | opening | crs);
        stray |= later(now.closing_cr, before.closing_cr, 1) & ~line_ends;
        escapes |= (after_closing & opening) | (crs & now.quoted);

        records += (size_t)__builtin_popcountll(line_ends);
        end = put_marks(end, offset, now.separators);
        before = now;
    }
    return (RillCsvMarks){end - marks, records, !stray && !(before.quoted >> 63), escapes != 0};
}

// Searching

static inline uint64_t probe(const char *bytes, const RillNeedle *needle) {
    return equal(load(bytes + needle->probes[0]), needle->text[needle->probes[0]]) &
           equal(load(bytes + needle->probes[1]), needle->text[needle->probes[1]]);
}

static bool starts_with_needle(const char *text, size_t length, const RillNeedle *needles,
                               size_t count) {
    for (const RillNeedle *needle = needles; needle < needles + count; needle++)
        if (needle->length <= length && !memcmp(text, needle->text, needle->length)) return true;
    return false;
}

static inline size_t find_probed(const char *text, size_t length, const RillNeedle *needles,
                                 size_t count) {
    for (size_t offset = 0; offset < length; offset += BLOCK_SIZE) {
        uint64_t likely = 0;
        for (size_t i = 0; i < count; i++) likely |= probe(text + offset, &needles[i]);
        for (likely &= within(offset, length); likely; likely &= likely - 1) {
            size_t place = offset + (size_t)__builtin_ctzll(likely);
            if (starts_with_needle(text + place, length - place, needles, count)) return place;
        }
    }
    return length;
}

static size_t find_needles(const char *text, size_t length, const RillNeedle *needles,
                           size_t count) {
    // With a constant count, the needle's bytes stay in registers.
    if (count == 1) return find_probed(text, length, &(RillNeedle[]){*needles}[0], 1);
    return find_probed(text, length, needles, count);
}

#define SCANNERS(name)                                                                             \
    { name, check_encoding, count_byte, mark_byte, mark_json, mark_csv, find_needles }
