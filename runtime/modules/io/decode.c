#include "modules/io/decode.h"

#include "core/simd/scanners.h"
#include "core/text.h"

#include <gc/gc.h>

enum {
    BUFFER_SIZE = 64 * 1024 - 2 * RILL_TEXT_PADDING, // With its padding, it fills whole pages.
    LEAST_ROOM = 4096,
    // A heap this large may be full of buffers that are each kept for the sake of one line.
    LARGE_HEAP = 16 << 20,
    REPLACEMENT_CHARACTER = 0xfffd
};

RillDecoder rill_decoder(RillAt at, const char *name) {
    return (RillDecoder){.line_end = '\n', .ascii = true, .site = at.site, .name = name};
}

static size_t untaken(const RillDecoder *decoder) { return decoder->end - decoder->next; }

// Slices may point into the old buffer, so it is left to the collector and never reused.
static void make_room(RillDecoder *decoder, size_t size) {
    if (decoder->end && (size_t)(decoder->limit - decoder->end) >= size) return;

    size_t kept = untaken(decoder);
    size_t capacity = 2 * kept + size < BUFFER_SIZE ? BUFFER_SIZE : 2 * kept + size;
    char *buffer = rill_alloc_bytes(capacity + RILL_TEXT_PADDING);
    if (kept) memcpy(buffer, decoder->next, kept);
    decoder->next = buffer;
    decoder->end = buffer + kept;
    decoder->limit = buffer + capacity;
    decoder->copies = GC_get_heap_size() > LARGE_HEAP;
    decoder->ascii = decoder->ascii || rill_ascii_prefix(buffer, kept) == kept;
}

static void hold(RillDecoder *decoder, const char *bytes, size_t count) {
    memcpy(decoder->held, bytes, count);
    decoder->held_count = count;
}

static void append(RillDecoder *decoder, const RillText *text) {
    if (text->length == 0) return;
    make_room(decoder, text->length);
    memcpy(decoder->end, text->data, text->length);
    decoder->end += text->length;
    decoder->ascii &= !text->beyond_ascii;
}

// UTF-8

// How many bytes at the end may be the start of a character.
static size_t unfinished_tail(const char *bytes, size_t count) {
    for (size_t tail = 1; tail < RILL_UTF8_MAX && tail <= count; tail++) {
        char lead = bytes[count - tail];
        if (!rill_utf8_continues(lead)) return rill_utf8_width(lead) > tail ? tail : 0;
    }
    return 0;
}

static void warn_of_guess(RillDecoder *decoder) {
    if (decoder->warned) return;
    decoder->warned = true;
    size_t line = decoder->line + 1;
    for (const char *p = decoder->next; p < decoder->end; p++) line += *p == '\n';
    rill_warn((RillAt){decoder->site, NULL},
              "%s, line %zu: byte 0x%02X is not UTF-8; reading such bytes as Windows-1252",
              decoder->name, line, (unsigned char)*decoder->end);
}

// How many of the leading bytes are whole, valid characters. The scanners read past the end of what
// they are given, so the last few bytes are left to the plain loop, as is finding a bad one.
static size_t valid_prefix(const char *bytes, size_t count) {
    size_t bulk = count > RILL_SCAN_PADDING ? count - RILL_SCAN_PADDING : 0;
    while (bulk > 0 && rill_utf8_continues(bytes[bulk])) bulk--;
    if (bulk > 0 && rill_scanners()->check_encoding(bytes, bulk) == RILL_NOT_UTF8) bulk = 0;
    return bulk + rill_utf8_prefix(bytes + bulk, count - bulk);
}

// The bytes are at `decoder->end`, and stay there for as long as they are valid.
static void decode_utf8(RillDecoder *decoder, size_t count) {
    const char *bytes = decoder->end;
    size_t tail = decoder->ended ? 0 : unfinished_tail(bytes, count);
    count -= tail;
    hold(decoder, bytes + count, tail);

    size_t valid = rill_ascii_prefix(bytes, count);
    decoder->ascii &= valid == count;
    valid += valid_prefix(bytes + valid, count - valid);
    decoder->end += valid;
    if (valid == count) return;

    warn_of_guess(decoder);
    RillText text = {0};
    rill_text_add_bytes(&text, bytes + valid, count - valid);
    append(decoder, &text);
}

// UTF-16

static uint32_t utf16_unit(const RillDecoder *decoder, const char *bytes) {
    bool big = decoder->encoding == RILL_ENCODING_UTF16_BIG;
    return (uint32_t)(unsigned char)bytes[!big] << 8 | (unsigned char)bytes[big];
}

static void decode_utf16(RillDecoder *decoder, size_t count) {
    const char *p = decoder->end, *end = p + count;
    RillText text = {0};
    rill_text_reserve(&text, count);
    for (; end - p >= 2; p += 2) {
        uint32_t code_point = utf16_unit(decoder, p);
        if (rill_is_high_surrogate(code_point)) {
            if (end - p < 4) break;
            uint32_t low = utf16_unit(decoder, p + 2);
            if (rill_is_low_surrogate(low)) {
                code_point = rill_join_surrogates(code_point, low);
                p += 2;
            }
        }
        rill_text_add_code_point(&text, code_point);
    }
    hold(decoder, p, end - p);
    if (decoder->ended && p < end) rill_text_add_code_point(&text, REPLACEMENT_CHARACTER);
    append(decoder, &text);
}

// Settles the encoding, unless the bytes so far may be the start of a mark. Gives the mark's size.
static size_t read_mark(RillDecoder *decoder, size_t count) {
    static const char *const marks[] = {[RILL_ENCODING_UTF8] = "\xef\xbb\xbf",
                                        [RILL_ENCODING_UTF16_LITTLE] = "\xff\xfe",
                                        [RILL_ENCODING_UTF16_BIG] = "\xfe\xff"};
    for (RillEncoding each = RILL_ENCODING_UTF8; each <= RILL_ENCODING_UTF16_BIG; each++) {
        size_t size = strlen(marks[each]);
        if (memcmp(decoder->end, marks[each], count < size ? count : size) != 0) continue;
        if (count >= size) {
            decoder->encoding = each;
            return size;
        }
        if (!decoder->ended) return 0;
    }
    decoder->encoding = RILL_ENCODING_UTF8;
    return 0;
}

// Bytes in

char *rill_decoder_room(RillDecoder *decoder, size_t *size) {
    make_room(decoder, LEAST_ROOM);
    memcpy(decoder->end, decoder->held, decoder->held_count);
    char *room = decoder->end + decoder->held_count;
    *size = decoder->limit - room;
    return room;
}

void rill_decoder_commit(RillDecoder *decoder, size_t count) {
    count += decoder->held_count;
    if (decoder->encoding == RILL_ENCODING_UNKNOWN) {
        size_t mark = read_mark(decoder, count);
        decoder->next = decoder->end += mark;
        count -= mark;
    }
    switch (decoder->encoding) {
    case RILL_ENCODING_UNKNOWN: hold(decoder, decoder->end, count); break;
    case RILL_ENCODING_UTF8: decode_utf8(decoder, count); break;
    default: decode_utf16(decoder, count);
    }
}

void rill_decoder_feed(RillDecoder *decoder, const char *bytes, size_t count) {
    while (count > 0) {
        size_t size;
        char *room = rill_decoder_room(decoder, &size);
        if (size > count) size = count;
        memcpy(room, bytes, size);
        rill_decoder_commit(decoder, size);
        bytes += size;
        count -= size;
    }
}

void rill_decoder_end(RillDecoder *decoder) {
    if (decoder->ended) return;
    decoder->ended = true;
    size_t size;
    rill_decoder_room(decoder, &size);
    rill_decoder_commit(decoder, 0);
    *decoder->end = '\0';

    // Spreadsheets on the Mac still offer to end lines with CR alone.
    if (decoder->line == 0 && !memchr(decoder->next, '\n', untaken(decoder))) {
        decoder->line_end = '\r';
        decoder->searched = 0;
    }
}

// Text out

const char *rill_padded_copy(const char *start, size_t length) {
    char *copy = rill_new_text(length + RILL_TEXT_PADDING);
    copy[length] = '\n';
    return memcpy(copy, start, length);
}

static inline RillValue take(RillDecoder *decoder, const char *stop, char *next) {
    const char *start = decoder->next;
    decoder->next = next;
    decoder->searched = 0;
    decoder->line++;
    size_t length = stop - start;
    if (RILL_UNLIKELY(decoder->copies) && length < BUFFER_SIZE)
        start = rill_padded_copy(start, length);
    RillValue line = rill_string_view(start, length, decoder->ascii);
    decoder->last_line = line;
    return line;
}

static inline RillValue take_line(RillDecoder *decoder, const char *stop, char *next) {
    return take(decoder, stop - (stop > decoder->next && stop[-1] == '\r'), next);
}

RillValue rill_decoder_line(RillDecoder *decoder) {
    if (decoder->next == decoder->end) return rill_unset();
    char *from = decoder->next + decoder->searched;
    char *stop = memchr(from, decoder->line_end, decoder->end - from);
    if (stop) return take_line(decoder, stop, stop + 1);
    if (decoder->ended) return take_line(decoder, decoder->end, decoder->end);
    decoder->searched = untaken(decoder);
    return rill_unset();
}

RillValue rill_decoder_record(RillDecoder *decoder, RillValue separator) {
    if (decoder->next == decoder->end) return rill_unset();
    char *from = decoder->next + decoder->searched;
    char *stop = memmem(from, decoder->end - from, separator.text, rill_length(separator));
    if (stop) return take(decoder, stop, stop + rill_length(separator));
    if (!decoder->ended) {
        decoder->searched = untaken(decoder);
        return rill_unset();
    }
    // An editor, or `echo`, ends a file with a line end whether or not a separator came before it.
    RillValue last = take_line(decoder, decoder->end - (decoder->end[-1] == '\n'), decoder->end);
    return rill_length(last) > 0 ? last : rill_unset();
}

RillValue rill_decoder_rest(RillDecoder *decoder) {
    make_room(decoder, 0);
    size_t length = untaken(decoder);
    // A program may keep thousands of short files or replies, and should not keep a buffer for
    // each.
    const char *start =
        length < BUFFER_SIZE / 2 ? rill_padded_copy(decoder->next, length) : decoder->next;
    decoder->next = decoder->end;
    decoder->searched = 0;
    return rill_string_view(start, length, decoder->ascii);
}

RillValue rill_decoder_untaken(RillDecoder *decoder) {
    size_t size;
    const char *end = rill_decoder_room(decoder, &size); // That puts the held bytes before it.
    return rill_string_view(decoder->next, end - decoder->next, false);
}

void rill_decoder_drop_untaken(RillDecoder *decoder) {
    decoder->next = decoder->end;
    decoder->searched = decoder->held_count = 0;
}
