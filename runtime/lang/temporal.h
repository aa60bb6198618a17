// temporal.h: datetimes and durations.
//
// A datetime is an instant: its `number` holds the milliseconds since 1970 began in UTC. A duration
// keeps calendar months apart from milliseconds, because months differ in length; neither part is
// ever negative.
#ifndef RILL_LANG_TEMPORAL_H
#define RILL_LANG_TEMPORAL_H

#include <rill/rill.h>

static inline RillValue rill_datetime(double unix_ms) {
    return (RillValue){RILL_DATETIME, {.number = unix_ms}};
}

RillValue rill_calendar_duration(double months, double milliseconds);
// The other part is `rill_duration_ms`.
double rill_duration_months(RillValue duration);

#endif
