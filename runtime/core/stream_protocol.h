// stream_protocol.h: what the lower layers may ask of a stream.
//
// Streams are made in async/, but calls, member access and reflection meet them as values. So the
// object behind each value of the kind RILL_STREAM starts with a pointer to these functions. A
// program that makes no stream then links none of their code.
#ifndef RILL_CORE_STREAM_PROTOCOL_H
#define RILL_CORE_STREAM_PROTOCOL_H

#include <rill/rill.h>

typedef struct {
    // `$stream()`, which first runs the stream to its end.
    RillValue (*resolve)(RillAt at, RillValue stream);
    // `.done`, `.value` or `.next` (a closure); unset for any other name, or a step with no value.
    RillValue (*field)(RillValue stream, RillValue name);
    // The declared `stream(T):R` of a stream closure. Unset for a native stream, whose class gives
    // the kinds instead.
    RillValue (*declared_type)(RillValue stream);
    const RillStreamClass *(*stream_class)(RillValue stream);
} RillStreamProtocol;

static inline const RillStreamProtocol *rill_stream_protocol(RillValue stream) {
    return *(const RillStreamProtocol *const *)stream.object;
}

#endif
