// cutter.h: reading a descriptor in pieces that each end where a record does.
//
// One thread at a time may use a cutter. Nothing here waits, halts or uses the collector's heap.
#ifndef RILL_MODULES_CHUNKS_CUTTER_H
#define RILL_MODULES_CHUNKS_CUTTER_H

#include "modules/chunks/chunk.h"

typedef struct {
    int fd;
    bool is_regular; // So a read never waits.
    bool is_widened; // If it is a pipe.
    // The file has ended, or something has failed. Either way the ordinary reader takes over, and
    // finds out which.
    bool has_ended;
    size_t lines; // In the chunks so far, and before them.
    char *held;   // From malloc: the bytes from `start` to `end` are read but in no chunk yet.
    size_t start, end, room;
} RillCutter;

// False if there is no memory. Either way, `held` is the caller's to free.
bool rill_cutter_start(RillCutter *cutter, int fd, RillValue begun, size_t lines_before);
// Gives the chunk about `size` bytes of text, or as many records as have arrived. False if there is
// not one whole record; what there is stays held.
bool rill_cut_chunk(RillCutter *cutter, RillFileChunk *chunk, size_t size);

#endif
