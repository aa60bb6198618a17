// `time::parse`, `time::subtract` and `time::floor`.
#include "lang/calendar.h"
#include "lang/format.h"
#include "lang/temporal.h"
#include "modules/time/timestamp.h"

#include <math.h>

enum { WEEK_MS = 7 * RILL_DAY_MS, FIRST_MONDAY_MS = 4 * RILL_DAY_MS };

RillValue rill_fn_time_parse(RillAt at, RillArgs args) {
    RillValue text = args.items[0], format = rill_arg(args, 1);
    if (rill_is_set(format)) rill_check_timestamp_format(at, format);
    RillTimeSpelling spelling = {format, rill_zone(at, rill_arg(args, 2))};
    int64_t instant;
    const char *fault = rill_read_timestamp(text, spelling, &instant);
    if (!fault) return rill_datetime((double)instant);
    rill_halt(at, RILL_INVALID_INPUT, "cannot read %.*s as a time: %s",
              RILL_SPELL(rill_quote(text)), fault);
}

static int64_t round_down(int64_t n, int64_t step) { return n - (n % step + step) % step; }

// Months are numbered from January of the year 0.
static int64_t month_number(RillCivilTime time) { return (int64_t)time.year * 12 + time.month - 1; }

static RillCivilTime in_month(RillCivilTime time, int64_t number) {
    time.year = (int)(round_down(number, 12) / 12);
    time.month = (int)(number - (int64_t)time.year * 12) + 1;
    return time;
}

static int64_t whole_months(RillAt at, RillValue duration) {
    enum { MOST_MONTHS = 12 * 1000 * 1000 }; // Beyond any two datetimes.
    double months = rill_duration_months(duration);
    if (months != floor(months))
        rill_halt(at, RILL_INVALID_INPUT, "cannot move a datetime by part of a month");
    return (int64_t)fmin(months, MOST_MONTHS);
}

// As in `.add`, a day that the new month lacks becomes its last.
RillValue rill_fn_time_subtract(RillAt at, RillArgs args) {
    double instant = args.items[0].number;
    int64_t months = whole_months(at, args.items[1]);
    if (months > 0) {
        RillCivilTime time = rill_instant_to_civil((int64_t)instant);
        time = in_month(time, month_number(time) - months);
        int last_day = rill_days_in_month(time.year, time.month);
        if (time.day > last_day) time.day = last_day;
        instant = (double)rill_civil_to_instant(time);
    }
    return rill_checked_datetime(at, instant - rill_duration_ms(args.items[1]));
}

static int64_t start_of_months(int64_t clock, int64_t months) {
    int64_t first = round_down(month_number(rill_instant_to_civil(clock)), months);
    return rill_civil_to_instant(in_month((RillCivilTime){.day = 1}, first));
}

static int64_t start_of_span(int64_t clock, int64_t ms) {
    int64_t origin = ms % WEEK_MS == 0 ? FIRST_MONDAY_MS : 0;
    return origin + round_down(clock - origin, ms);
}

// Buckets are cut on the zone's clocks, so a day there may have 23 or 25 hours.
RillValue rill_fn_time_floor(RillAt at, RillArgs args) {
    int64_t instant = (int64_t)floor(args.items[0].number);
    int64_t months = whole_months(at, args.items[1]);
    double ms = rill_duration_ms(args.items[1]);
    if ((months > 0) == (ms > 0) || fabs(ms - round(ms)) > 1e-6 || (ms > 0 && round(ms) == 0)) {
        rill_halt(at, RILL_INVALID_INPUT,
                  "a bucket must be a whole number of months or of milliseconds, got %.*s",
                  RILL_SPELL(rill_quote(args.items[1])));
    }
    const RillZone *zone = rill_zone(at, rill_arg(args, 2));
    int64_t clock = instant + rill_zone_setting(zone, instant)->offset;
    int64_t start = months ? start_of_months(clock, months)
                           : start_of_span(clock, llround(fmin(ms, 4 * RILL_LAST_INSTANT)));
    RillZoneInstants instants = rill_zone_instants(zone, start);
    // The hour that is repeated in autumn makes buckets of its own, but never a second day.
    bool is_repeat = !months && ms < RILL_DAY_MS && instants.last <= instant;
    return rill_checked_datetime(at, (double)(is_repeat ? instants.last : instants.first));
}
