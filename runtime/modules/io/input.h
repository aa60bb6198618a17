// input.h: reading a *source*: a path, a list of paths, or standard input.
//
// Files are opened one at a time and read only as far as they are pulled. One that starts like gzip
// or zstd data is decompressed on the way. Every input on standard input shares one RillInputFile,
// so each goes on where the last one stopped. Reading may wait, and any failure is a catchable
// halt.
#ifndef RILL_MODULES_IO_INPUT_H
#define RILL_MODULES_IO_INPUT_H

#include "core/provenance.h"
#include "modules/io/decode.h"
#include "modules/io/progress.h"

// What reads a file in place of its input, while the file is being read in chunks.
typedef struct RillSupplier RillSupplier;
struct RillSupplier {
    void (*supply)(RillAt at, RillSupplier *self); // As `rill_input_read_more`.
    void (*close)(RillSupplier *self);             // The file is about to be closed.
};

typedef struct {
    RillDecoder decoder;
    RillSupplier *supplier; // Or NULL.
    RillValue unread;       // Bytes that a supplier read but did not use. They come next.
    int fd;
    struct RillInflater *inflater; // For a compressed file; the text then comes from its pipe.
    bool is_text;                  // Its first bytes have been seen, and were no signature.
    size_t unjudged; // Until then: how many bytes wait in the decoder's room, not yet committed.
} RillInputFile;

typedef struct {
    RillValue paths; // Those not yet opened.
    RillInputFile *file;
    RillDecoder *decoder;                 // That of `file`.
    const struct RillChunkFormat *format; // Set by `rill_input_stream`.
    RillProgress progress;
} RillInput;

// `source` may be unset. Halts at once if a file is missing or forbidden, but opens none.
RillInput rill_input(RillAt at, RillValue source);
// `rill_stream_of_records`, for a state that starts with `input` and can be read in chunks.
RillValue rill_input_stream(RillAt at, const RillStreamClass *stream_class, RillInput *input,
                            RillLocate locate, const struct RillChunkFormat *format);
// Moves on to the next file; false when there is none. Call it before the first one too.
bool rill_input_next_file(RillAt at, RillInput *input);
// Takes a RillInput, or a struct that starts with one, so that it serves as a stream's `dispose`.
void rill_input_close(void *input);

bool rill_is_standard_input(const RillInputFile *file);
// Where a file's bytes are read, already decompressed. Once `is_text` is set it stays the same, and
// its end can be read again: `rill_input_read_more` then halts if decompression failed.
int rill_input_descriptor(const RillInputFile *file);
// Waits for more bytes of the current file, which must not have ended, and gives them to its
// decoder or ends that. The decoder may have no more text afterwards than it had before.
void rill_input_read_more(RillAt at, RillInput *input);

// Reads on until there is a line. Unset at the end of the file.
RillValue rill_input_wait_for_line(RillAt at, RillInput *input);

// The next line of the current file, padded as decode.h says. Unset at its end, or before the
// first.
static inline RillValue rill_input_line(RillAt at, RillInput *input) {
    RillValue line = rill_decoder_line(input->decoder);
    return rill_is_set(line) ? line : rill_input_wait_for_line(at, input);
}

// The next line of any file.
static inline RillValue rill_input_any_line(RillAt at, RillInput *input) {
    for (;;) {
        RillValue line = rill_input_line(at, input);
        if (rill_is_set(line) || !rill_input_next_file(at, input)) return line;
    }
}

// A RillLocate for the line that was taken last. Takes a RillInput, or a struct that starts with
// one.
bool rill_input_locate_line(void *input, RillProvenance *provenance);

// Calls `take` with the whole text of each file, which is padded too.
typedef void (*RillTakeText)(RillAt at, const char *name, RillValue text, void *data);
void rill_input_read_files(RillAt at, RillValue source, RillTakeText take, void *data);

#endif
