// timestamp.h: reading a point in time from text, as logs, mail and tables spell it.
//
// Nothing here halts for a bad text, so that each caller can say where the text stood. Every
// function may be called on any thread.
#ifndef RILL_MODULES_TIME_TIMESTAMP_H
#define RILL_MODULES_TIME_TIMESTAMP_H

#include "modules/time/zone.h"

typedef struct {
    RillValue format;     // As `strftime` takes it; unset or empty for any of the usual spellings.
    const RillZone *zone; // For a text that names none.
} RillTimeSpelling;

// Sets `*instant` and gives NULL. Or gives what is wrong with the text, as a clause that can follow
// it after a colon; that is static or the collector's. Decimals beyond the millisecond are dropped.
const char *rill_read_timestamp(RillValue text, RillTimeSpelling spelling, int64_t *instant);

// Halts unless `rill_read_timestamp` can follow this format.
void rill_check_timestamp_format(RillAt at, RillValue format);

#endif
