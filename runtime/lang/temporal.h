// temporal.h: datetimes and durations.
//
// A datetime is an instant: its `number` holds the milliseconds since 1970 began in UTC. A duration
// keeps calendar months apart from milliseconds, because months differ in length; neither part is
// ever negative.
#ifndef RILL_LANG_TEMPORAL_H
#define RILL_LANG_TEMPORAL_H

#include "core/text.h"

static inline RillValue rill_datetime(double unix_ms) {
    return (RillValue){RILL_DATETIME, {.number = unix_ms}};
}

// Halts if the instant is out of range.
RillValue rill_checked_datetime(RillAt at, double instant);

RillValue rill_calendar_duration(double months, double milliseconds);
// The other part is `rill_duration_ms`.
double rill_duration_months(RillValue duration);

// As in "2024-03-01T09:30:00.000Z" and "1d2h30m".
void rill_format_datetime(RillText *text, RillValue datetime);
void rill_format_duration(RillText *text, RillValue duration);
// Reads a duration as it is printed; unset for any other string.
RillValue rill_read_duration(RillValue string);

#endif
