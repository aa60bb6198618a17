// calendar.h: the proleptic Gregorian calendar, in UTC, and ISO 8601 dates.
//
// Instants are milliseconds since 1970 began. Nothing here allocates or halts.
#ifndef RILL_LANG_CALENDAR_H
#define RILL_LANG_CALENDAR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    RILL_SECOND_MS = 1000,
    RILL_MINUTE_MS = 60 * RILL_SECOND_MS,
    RILL_HOUR_MS = 60 * RILL_MINUTE_MS,
    RILL_DAY_MS = 24 * RILL_HOUR_MS
};

// No instant is further from 1970 than this: 100 million days.
#define RILL_LAST_INSTANT 8.64e15

typedef struct {
    int year, month, day, hour, minute, second, ms;
    int weekday; // From 1 for Monday. Only written, never read.
} RillCivilTime;

int rill_days_in_month(int year, int month);
// Days and hours past the end of a month or a day run on into the next.
int64_t rill_civil_to_instant(RillCivilTime time);
RillCivilTime rill_instant_to_civil(int64_t instant);

// Reads the start of nearly every timestamp in a file, `2024-03-01T09:30:00` or the same with a
// blank for the `T`, in a few steps. Only the shape is checked: the month may be 13.
enum { RILL_USUAL_TIMESTAMP_LENGTH = sizeof "2024-03-01T09:30:00" - 1 };
bool rill_read_usual_timestamp(const char *text, size_t length, RillCivilTime *time);

// Reads `YYYY-MM-DD[THH:MM[:SS[.mmm]][Z|±HH:MM]]`, in which a time without a zone is UTC.
bool rill_parse_instant(const char *text, size_t length, int64_t *instant);

#endif
