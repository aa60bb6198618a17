// scanners.h: passes over a large buffer of text, with the widest vectors that the processor has.
//
// The passes are written once, in passes.h, and compiled for each instruction set. One set is
// chosen when the program runs, so an executable needs nothing beyond its architecture's baseline.
// RILL_SIMD=baseline or RILL_SIMD=avx2 caps the choice. All sets give the same answers.
//
// A pass reads whole blocks, so RILL_SCAN_PADDING bytes after the text must be readable; what they
// hold does not matter. A *mark* is the offset of a byte that a parser has to look at. An array of
// marks needs room for one a byte, and RILL_SCAN_PADDING more. Nothing here allocates or halts.
#ifndef RILL_CORE_SIMD_SCANNERS_H
#define RILL_CORE_SIMD_SCANNERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { RILL_SCAN_PADDING = 128 };

typedef enum { RILL_ALL_ASCII, RILL_VALID_UTF8, RILL_NOT_UTF8 } RillEncodingCheck;

typedef struct {
    size_t marks;
    size_t records; // How many of the marks are line ends.
    // Each quote opens a cell, closes one or is doubled, and the last one is closed. If not, the
    // other answers mean nothing.
    bool is_regular;
    bool has_escapes; // Some quoted cell holds a doubled quote or a CR, so is no plain slice.
} RillCsvMarks;

// Text to search for. It is found by two of its bytes, which had best be rare ones.
typedef struct {
    const char *text;
    uint32_t length;   // Above 0.
    uint8_t probes[2]; // The offsets of those bytes, both below 64.
} RillNeedle;

enum { RILL_MOST_NEEDLES = 8 };

typedef struct {
    const char *name;
    RillEncodingCheck (*check_encoding)(const char *text, size_t length);
    size_t (*count_byte)(const char *text, size_t length, char byte);
    // These two give the number of marks.
    size_t (*mark_byte)(const char *text, size_t length, char byte, uint32_t *marks);
    // Quotes, backslashes and control characters: all that can end the plain part of a JSON string.
    size_t (*mark_json)(const char *text, size_t length, uint32_t *marks);
    // The delimiters and line ends that are outside quotes. The text starts a record and ends one.
    RillCsvMarks (*mark_csv)(const char *text, size_t length, char delimiter, bool has_quotes,
                             uint32_t *marks);
    // Where the first of any of the needles starts, or `length`.
    size_t (*find_needles)(const char *text, size_t length, const RillNeedle *needles,
                           size_t count);
} RillScanners;

const RillScanners *rill_scanners(void);

// Each set, for the tests; NULL if this processor cannot run it.
typedef enum { RILL_SIMD_BASELINE, RILL_SIMD_AVX2, RILL_SIMD_AVX512, RILL_SIMD_COUNT } RillSimd;
const RillScanners *rill_scanners_for(RillSimd set);

extern const RillScanners rill_baseline_scanners, rill_avx2_scanners, rill_avx512_scanners;

#endif
