// parts.h: the parts of a timestamp as they are written, and the two ways of reading them.
//
// The readers only collect parts; timestamp.c judges whether they name an instant. A `take` that
// gives false may have moved the scanner.
#ifndef RILL_MODULES_TIME_PARTS_H
#define RILL_MODULES_TIME_PARTS_H

#include "lang/calendar.h"
#include "modules/time/scanner.h"

#include <rill/generated.h>

typedef enum { RILL_24_HOURS, RILL_AM, RILL_PM } RillHalfOfDay;

typedef struct {
    RillCivilTime time;
    RillHalfOfDay half;
    bool has_day_of_year; // `time.day` counts from 1 January.
    bool has_week;        // `time.day` is a weekday, from 1 for Monday, of the ISO week `week`.
    int week;
    bool has_offset;
    int32_t offset;
    RillValue abbreviation; // Of a zone, as in "CET"; or unset.
    bool has_unix_time;
    int64_t unix_seconds;
} RillTimeParts;

// A month's name or its first three letters, in any case; the same for a weekday.
bool rill_take_month_name(RillScanner *scanner, RillTimeParts *parts);
bool rill_take_weekday_name(RillScanner *scanner);
// The digits after a decimal point.
bool rill_take_fraction(RillScanner *scanner, RillTimeParts *parts);
bool rill_take_half_of_day(RillScanner *scanner, RillTimeParts *parts);
// An offset, an abbreviation, or `GMT+0100`.
bool rill_take_zone(RillScanner *scanner, RillTimeParts *parts);

// Any of the spellings that need no format.
bool rill_take_usual_time(RillScanner *scanner, RillTimeParts *parts);
// `format` has passed `rill_check_timestamp_format`.
bool rill_take_formatted_time(RillScanner *scanner, RillValue format, RillTimeParts *parts);

#endif
