// signature.h: telling from its first bytes that a file is not plain text.
#ifndef RILL_MODULES_IO_SIGNATURE_H
#define RILL_MODULES_IO_SIGNATURE_H

#include <rill/generated.h>

typedef enum { RILL_UNCOMPRESSED, RILL_GZIP, RILL_ZSTD } RillCompression;

typedef struct {
    const char *name;            // As in "a zip archive".
    RillCompression compression; // RILL_UNCOMPRESSED for a format that is refused.
    const char *help;            // How to get at its text.
} RillFileFormat;

// The format that starts with these bytes, or NULL for text.
const RillFileFormat *rill_file_format(const char *bytes, size_t count);
// Whether more bytes could still make these the start of such a format. Never once they hold a line
// end, so the first line of a live pipe is not held up.
bool rill_may_start_file_format(const char *bytes, size_t count);

#endif
