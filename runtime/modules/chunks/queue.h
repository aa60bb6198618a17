// queue.h: the chunks of one file, read in order and worked on by all threads.
//
// Whichever thread is free reads the next chunk, under a lock, and then runs the front on it. The
// main thread takes the chunks in order, and works on later ones while it waits. A few chunks go
// round and round, so memory does not depend on the file's size. Nothing waits for input that has
// not arrived, so a pipe is read just as far as it has been written.
//
// These functions are for the main thread. Only a timeout or a cancellation unwinds from them.
#ifndef RILL_MODULES_CHUNKS_QUEUE_H
#define RILL_MODULES_CHUNKS_QUEUE_H

#include "modules/chunks/chunk.h"

typedef struct RillChunkQueue RillChunkQueue;

// `begun` is what has been read of `fd` but not consumed, and has `lines_before` lines before it.
// NULL if there is no memory. The plan must not change until the queue is stopped.
RillChunkQueue *rill_queue_start(const RillScanPlan *plan, int fd, RillValue begun,
                                 size_t lines_before);

// The oldest chunk, once no other thread is working on it; NULL if no whole one has arrived. Unless
// `wants_notes`, its front may not have been run.
RillFileChunk *rill_queue_front(RillChunkQueue *queue, bool wants_notes);
// Lets the oldest chunk be overwritten.
void rill_queue_pop(RillChunkQueue *queue);
// After `rill_queue_front` gave NULL: whether it always will, or more may arrive.
bool rill_queue_has_ended(const RillChunkQueue *queue);
// From now on, bytes that are not UTF-8 need no warning.
void rill_queue_allow_legacy(RillChunkQueue *queue);

// Calls off the other threads. The chunks stay as they are. May be repeated.
void rill_queue_stop(RillChunkQueue *queue);
// Of a stopped queue: a copy of all the bytes that it has read, but for the first `consumed`.
RillValue rill_queue_unread(const RillChunkQueue *queue, size_t consumed);
// Stops it, and frees the chunks' text.
void rill_queue_free(RillChunkQueue *queue);

// What RILL_CHUNK_SIZE asks for, in bytes; or -1. With 0, nothing is to be read in chunks.
ptrdiff_t rill_forced_chunk_size(void);

#endif
