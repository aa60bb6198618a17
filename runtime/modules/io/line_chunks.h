// line_chunks.h: how `io::lines` is read in chunks. Its reader is a RillInput.
#ifndef RILL_MODULES_IO_LINE_CHUNKS_H
#define RILL_MODULES_IO_LINE_CHUNKS_H

#include "modules/chunks/chunk.h"

extern const RillChunkFormat rill_line_chunks;

#endif
