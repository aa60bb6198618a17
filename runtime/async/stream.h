// stream.h: pulling, resolving and disposing of streams.
//
// A value of the kind RILL_STREAM is a stream from `rill_stream` or `rill_stream_of_body`, or one
// step of it that `.next()` gave. A stream has one consumer, and is disposed of exactly once: at
// its end, when it halts, when its consumer stops, when the collector finds it abandoned, or at
// exit. Nothing here links the event loop.
#ifndef RILL_ASYNC_STREAM_H
#define RILL_ASYNC_STREAM_H

#include "core/provenance.h"

typedef struct RillStream RillStream;

// `rill_stream` for a stream closure, whose declared result is `type`.
RillValue rill_stream_of_script(RillAt at, const RillStreamClass *stream_class, void *state,
                                RillValue type);

// `rill_stream` for the records of a file. `locate` gets `state`, and places the latest chunk.
RillValue rill_stream_of_records(RillAt at, const RillStreamClass *stream_class, void *state,
                                 RillLocate locate);
// A RillLocate for the chunk that a RillStream's consumer pulled last.
bool rill_stream_locate(void *stream, RillProvenance *provenance);

// Lets the consumer of such a stream take records from its state directly, without pulling.
void rill_stream_expose_reader(RillValue stream);
// That state; NULL if it is not exposed, or the stream has been disposed of.
void *rill_stream_reader(const RillStream *stream);
// Whether records may be taken so at this moment: none is in hand, and no timeout counts each.
bool rill_stream_is_idle(const RillStream *stream);

// Lets a stream closure's chunks differ in kind, which otherwise halts whoever pulls them.
void rill_stream_allow_mixed(RillValue stream);
// Makes the caller the stream's consumer; halts if it has had one.
RillStream *rill_stream_claim(RillAt at, RillValue stream);
// The next chunk, or unset at the end. May wait, and may halt. The ceiling is the caller's to
// check.
RillValue rill_stream_pull(RillAt at, RillStream *stream);
// Does nothing the second time. Neither waits nor halts, so a cleanup may call it.
void rill_stream_dispose(RillStream *stream);

// Whether the chunks come from a module or an extension, not from a stream closure.
bool rill_stream_is_live(RillValue stream);
// `stream ^(limit: count)`: a stream of the first chunks, which then disposes of its source.
RillValue rill_stream_limit(RillAt at, RillValue stream, int64_t count);

// `$stream()`, which first runs the stream to its end.
RillValue rill_stream_resolve(RillAt at, RillValue value);
// `.done`, `.value` or `.next` (a closure); unset for any other name, or a step without a value.
RillValue rill_stream_field(RillValue stream, RillValue name);
// `.next()`.
RillValue rill_stream_step(RillAt at, RillValue value);

#endif
