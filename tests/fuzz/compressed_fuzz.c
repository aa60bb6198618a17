// Any bytes after the start of gzip or zstd data give text or a catchable #INVALID_INPUT. Data that
// is sound reads back as it was, and halts once it is cut short.
#include "fuzz_files.h"

#include <zlib.h>
#include <zstd.h>

static RillValue read_bytes(const void *bytes, size_t size) {
    int fd = file_of(bytes, size);
    RillValue text = attempt(rill_fn_io_read, RILL_ARGS(path_of(fd)));
    close(fd);
    return text;
}

static size_t pack_as_gzip(char *out, size_t room, RillValue text) {
    z_stream stream = {.next_in = (unsigned char *)text.text,
                       .avail_in = rill_length(text),
                       .next_out = (unsigned char *)out,
                       .avail_out = room};
    deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 1, Z_DEFAULT_STRATEGY);
    if (deflate(&stream, Z_FINISH) != Z_STREAM_END) abort();
    deflateEnd(&stream);
    return stream.total_out;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { SIGNATURE_SIZE = 4 };
    if (size < 3) return 0;
    // The first bytes steer the test. The text starts with a line end, so it is no signature
    // itself.
    RillText plain = {0};
    rill_text_add_char(&plain, '\n');
    for (size_t i = 3; i < size; i++) rill_text_add_char(&plain, (char)(' ' + data[i] % 95));
    RillValue text = rill_text_finish(&plain);
    size_t room = 2 * size + 128;
    char *packed = rill_alloc_bytes(room);
    size_t length = data[0] % 2 ? pack_as_gzip(packed, room, text)
                                : ZSTD_compress(packed, room, text.text, rill_length(text), 1);
    if (!rill_equal(read_bytes(packed, length), text)) abort();

    size_t place = SIGNATURE_SIZE + (data[1] << 8 | data[2]) % (length - SIGNATURE_SIZE);
    if (rill_is_set(read_bytes(packed, place))) abort();

    // gzip always has a checksum, so a change either halts or leaves the text as it was.
    packed[place] = (char)(packed[place] ^ (data[0] / 2 + 1));
    RillValue changed = read_bytes(packed, length);
    if (data[0] % 2 && rill_is_set(changed) && !rill_equal(changed, text)) abort();
    return 0;
}
