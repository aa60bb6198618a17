// source.h: what stands behind a stream, and seeing that it is disposed of exactly once.
//
// A source does not keep its stream alive. When many are open, those whose streams the collector
// has freed are disposed of; at exit, every one that a module or an extension made.
#ifndef RILL_ASYNC_SOURCE_H
#define RILL_ASYNC_SOURCE_H

#include <rill/rill.h>

#include <sys/queue.h>

typedef struct RillChunkSource {
    const RillStreamClass *stream_class;
    void *state;
    bool live; // It comes from a module or an extension.
    bool closed;
    uintptr_t hidden_owner; // The collector clears it when it frees the stream.
    LIST_ENTRY(RillChunkSource) others;
} RillChunkSource;

// `owner` is the start of an object from `rill_alloc`, which `state` must not lead back to.
RillChunkSource *rill_source_open(const RillStreamClass *stream_class, void *state, bool live,
                                  void *owner);
// May be repeated. Neither waits nor halts.
void rill_source_close(RillChunkSource *source);

#endif
