#include "modules/io/deflate.h"

#include "core/heap.h"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

enum {
    OUT_SIZE = 64 << 10,
    GZIP_WINDOW_BITS = MAX_WBITS + 16, // zlib's way of asking for a gzip header and trailer.
    GZIP_MEMORY_LEVEL = 8,             // Its default.
    GZIP_MOST_AT_ONCE = 1 << 30        // It counts bytes in 32 bits.
};

// Both libraries compress at the level that their own commands do.
struct RillDeflater {
    ZSTD_CCtx *zstd; // NULL for gzip.
    z_stream gzip;
    char *out;
};

RillDeflater *rill_deflater_open(RillCompression compression) {
    RillDeflater *deflater = rill_alloc(sizeof *deflater);
    deflater->out = rill_alloc_bytes(OUT_SIZE);
    if (compression == RILL_ZSTD) {
        deflater->zstd = ZSTD_createCCtx();
        if (!deflater->zstd) rill_out_of_memory();
        ZSTD_CCtx_setParameter(deflater->zstd, ZSTD_c_checksumFlag, 1);
    } else if (deflateInit2(&deflater->gzip, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW_BITS,
                            GZIP_MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK) {
        rill_out_of_memory();
    }
    return deflater;
}

static void write_zstd(RillAt at, RillDeflater *deflater, RillWriter *writer, ZSTD_inBuffer in,
                       bool is_last) {
    size_t unwritten;
    do {
        ZSTD_outBuffer out = {deflater->out, OUT_SIZE, 0};
        unwritten =
            ZSTD_compressStream2(deflater->zstd, &out, &in, is_last ? ZSTD_e_end : ZSTD_e_continue);
        if (ZSTD_isError(unwritten)) rill_out_of_memory(); // No input can make it fail.
        rill_writer_write(at, writer, deflater->out, out.pos);
    } while (is_last ? unwritten > 0 : in.pos < in.size);
}

static void write_gzip(RillAt at, RillDeflater *deflater, RillWriter *writer, const char *bytes,
                       size_t length, bool is_last) {
    z_stream *stream = &deflater->gzip;
    stream->next_in = (const unsigned char *)bytes;
    do {
        if (stream->avail_in == 0) {
            stream->avail_in = length < GZIP_MOST_AT_ONCE ? length : GZIP_MOST_AT_ONCE;
            length -= stream->avail_in;
        }
        stream->next_out = (unsigned char *)deflater->out;
        stream->avail_out = OUT_SIZE;
        deflate(stream, is_last && length == 0 ? Z_FINISH : Z_NO_FLUSH);
        rill_writer_write(at, writer, deflater->out, OUT_SIZE - stream->avail_out);
    } while (stream->avail_out == 0 || length > 0);
}

void rill_deflater_write(RillAt at, RillDeflater *deflater, RillWriter *writer, const char *bytes,
                         size_t length, bool is_last) {
    if (deflater->zstd) {
        write_zstd(at, deflater, writer, (ZSTD_inBuffer){bytes, length, 0}, is_last);
    } else {
        write_gzip(at, deflater, writer, bytes, length, is_last);
    }
}

void rill_deflater_close(RillDeflater *deflater) {
    if (deflater->zstd) {
        ZSTD_freeCCtx(deflater->zstd);
    } else {
        deflateEnd(&deflater->gzip);
    }
}
