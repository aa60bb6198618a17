// deflate.h: compressing what is written to a file, as gzip or as zstd.
#ifndef RILL_MODULES_IO_DEFLATE_H
#define RILL_MODULES_IO_DEFLATE_H

#include "modules/io/signature.h"
#include "modules/io/writer.h"

typedef struct RillDeflater RillDeflater;

// It is the collector's, but holds other memory until `rill_deflater_close`.
RillDeflater *rill_deflater_open(RillCompression compression);
// Compresses the bytes into `writer`, and with `is_last` ends the data. Halts as the writer does.
void rill_deflater_write(RillAt at, RillDeflater *deflater, RillWriter *writer, const char *bytes,
                         size_t length, bool is_last);
// Neither waits nor halts.
void rill_deflater_close(RillDeflater *deflater);

#endif
