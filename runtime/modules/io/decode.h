// decode.h: bytes as people save them, to UTF-8 text and lines.
//
// Bytes go in as they arrive, cut anywhere. A byte-order mark is dropped, UTF-16 with one is
// decoded, and bytes that are not UTF-8 are read as Windows-1252, with one warning. What comes out
// are slices of buffers that the collector owns, so the decoder must live where the collector sees
// it: on a stack or in `rill_alloc` memory. Nothing here waits, or halts unless memory runs out.
#ifndef RILL_MODULES_IO_DECODE_H
#define RILL_MODULES_IO_DECODE_H

#include "core/provenance.h"

// So many bytes may be read past the end of any slice. After a line, and after the last text of an
// input that has ended, the first of them is a control character.
enum { RILL_TEXT_PADDING = 32 };

typedef enum {
    RILL_ENCODING_UNKNOWN,
    RILL_ENCODING_UTF8,
    RILL_ENCODING_UTF16_LITTLE,
    RILL_ENCODING_UTF16_BIG
} RillEncoding;

typedef struct {
    char *next, *end; // The text that is decoded but not yet taken.
    char *limit;      // Where the buffer's room ends.
    size_t searched;  // How much of that text is known to hold no line end, or no separator.
    size_t line;      // How many lines have been taken.
    RillValue last_line;
    char held[4]; // The start of a character or mark whose other bytes are still to come.
    size_t held_count;
    RillEncoding encoding;
    char line_end; // LF, or CR in an input that turned out to have no LF at all.
    bool copies;   // Each line gets storage of its own.
    bool ascii, ended, warned;
    const RillSite *site;
    const char *name;
} RillDecoder;

// `name` is for the warning, and must outlive the decoder.
RillDecoder rill_decoder(RillAt at, const char *name);

// Where to put the next bytes, and how many fit; then say how many came. For reading with no copy.
char *rill_decoder_room(RillDecoder *decoder, size_t *size);
void rill_decoder_commit(RillDecoder *decoder, size_t count);
// The same for bytes that are somewhere else.
void rill_decoder_feed(RillDecoder *decoder, const char *bytes, size_t count);
// No more bytes will come.
void rill_decoder_end(RillDecoder *decoder);

// The next line without its LF or CRLF. Unset if more bytes are needed or, once ended, none is
// left.
RillValue rill_decoder_line(RillDecoder *decoder);
// The same for records that end in `separator`, a string of one character. The last record of a
// file needs none, and loses its line end.
RillValue rill_decoder_record(RillDecoder *decoder, RillValue separator);
// Takes all the text that is left, with its line ends as they came.
RillValue rill_decoder_rest(RillDecoder *decoder);

// All the bytes that have gone in but not come out, of UTF-8 input; good until more go in.
RillValue rill_decoder_untaken(RillDecoder *decoder);
// Forgets those bytes. They must go in again before any others do.
void rill_decoder_drop_untaken(RillDecoder *decoder);

// Where the line that was taken last stands; false before the first.
static inline bool rill_decoder_locate(const RillDecoder *decoder, RillProvenance *provenance) {
    *provenance = (RillProvenance){decoder->name, "line", decoder->line, 0, decoder->last_line};
    return decoder->line > 0;
}

// A copy of some text, padded and followed by a control character as a line is.
const char *rill_padded_copy(const char *start, size_t length);

// UTF-16, which JSON's escapes use too.
static inline bool rill_is_high_surrogate(uint32_t unit) { return (unit & 0xfc00) == 0xd800; }
static inline bool rill_is_low_surrogate(uint32_t unit) { return (unit & 0xfc00) == 0xdc00; }
static inline uint32_t rill_join_surrogates(uint32_t high, uint32_t low) {
    return 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff);
}

#endif
