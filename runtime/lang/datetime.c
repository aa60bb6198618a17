// datetime.c: making datetimes, their methods and their text.
#include "lang/calendar.h"
#include "lang/format.h"
#include "lang/method.h"
#include "lang/temporal.h"

#include <math.h>
#include <time.h>

enum { FIRST_YEAR = -271821, LAST_YEAR = 275760 };

// The parameters of `datetime`.
enum { INPUT, YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, MS, UNIX };

RillValue rill_checked_datetime(RillAt at, double instant) {
    if (fabs(instant) <= RILL_LAST_INSTANT) return rill_datetime(instant);
    rill_halt(at, RILL_INVALID_INPUT, "a datetime must lie within 100 million days of 1970");
}

static RillCivilTime civil(RillValue datetime) {
    return rill_instant_to_civil((int64_t)datetime.number);
}

// As in JavaScript, the years 0 to 99 stand for 1900 to 1999.
static double instant_of(RillCivilTime time) {
    if (time.year >= 0 && time.year <= 99) time.year += 1900;
    return (double)rill_civil_to_instant(time);
}

// Making

static int component(RillAt at, const char *name, RillValue v, int least, int most) {
    if (rill_kind(v) == RILL_NUMBER && v.number >= least && v.number <= most &&
        v.number == floor(v.number))
        return (int)v.number;
    RillValue shown = rill_is_set(v) ? rill_quote(v) : RILL_TEXT("none");
    rill_halt(at, RILL_INVALID_INPUT,
              "a datetime's %s must be a whole number from %d to %d, got %.*s", name, least, most,
              RILL_SPELL(shown));
}

// An hour, minute, second or millisecond. As in the reference, anything but a number counts as 0.
static int clock_component(RillAt at, const char *name, RillValue v, int most) {
    return rill_kind(v) == RILL_NUMBER ? component(at, name, v, 0, most) : 0;
}

static double from_components(RillAt at, RillArgs args) {
    RillCivilTime time = {0};
    time.year = component(at, "year", rill_arg(args, YEAR), FIRST_YEAR, LAST_YEAR);
    time.month = component(at, "month", rill_arg(args, MONTH), 1, 12);
    time.day =
        component(at, "day", rill_arg(args, DAY), 1, rill_days_in_month(time.year, time.month));
    time.hour = clock_component(at, "hour", rill_arg(args, HOUR), 23);
    time.minute = clock_component(at, "minute", rill_arg(args, MINUTE), 59);
    time.second = clock_component(at, "second", rill_arg(args, SECOND), 59);
    time.ms = clock_component(at, "ms", rill_arg(args, MS), 999);
    return instant_of(time);
}

static double from_text(RillAt at, RillValue text) {
    int64_t instant;
    if (rill_kind(text) == RILL_STRING &&
        rill_parse_instant(text.text, rill_length(text), &instant))
        return (double)instant;
    RillValue shown = rill_quote(text);
    rill_help("write it as \"2024-03-01\", \"2024-03-01T09:30:00Z\" or \"2024-03-01T09:30+01:00\"; "
              "`time::parse` reads the other usual spellings, and any format");
    rill_halt(at, RILL_INVALID_INPUT, "expected an ISO 8601 date, got %.*s", RILL_SPELL(shown));
}

static double from_unix(RillAt at, RillValue ms) {
    if (rill_kind(ms) == RILL_NUMBER) return ms.number;
    rill_halt(at, RILL_INVALID_INPUT, "a datetime's unix time must be a number, got %s",
              rill_type_name(ms));
}

RillValue rill_fn_datetime(RillAt at, RillArgs args) {
    RillValue text = rill_arg(args, INPUT), unix_ms = rill_arg(args, UNIX);
    if (rill_is_set(text) + rill_is_set(rill_arg(args, YEAR)) + rill_is_set(unix_ms) != 1) {
        rill_help("name the parts, as in `datetime(...dict[year: 2024, month: 3, day: 1])`");
        rill_halt(
            at, RILL_INVALID_INPUT,
            "`datetime` takes one of: an ISO 8601 string; a year, month and day; a unix time");
    }
    if (rill_is_set(text)) return rill_datetime(from_text(at, text));
    return rill_checked_datetime(at, rill_is_set(unix_ms) ? from_unix(at, unix_ms)
                                                          : from_components(at, args));
}

RillValue rill_fn_now(RillAt at, RillArgs args) {
    (void)at, (void)args;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    int64_t instant = (int64_t)now.tv_sec * RILL_SECOND_MS + now.tv_nsec / 1000000;
    return rill_datetime((double)instant);
}

// Text

typedef enum { SHOW_DATE = 1, SHOW_TIME = 2, SHOW_ALL = SHOW_DATE | SHOW_TIME } Shown;

static void format_parts(RillText *text, RillCivilTime time, Shown shown, bool signed_year) {
    if (shown & SHOW_DATE)
        rill_text_printf(text, signed_year ? "%+07d-%02d-%02d" : "%04d-%02d-%02d", time.year,
                         time.month, time.day);
    if (shown == SHOW_ALL) rill_text_add_char(text, 'T');
    if (shown & SHOW_TIME)
        rill_text_printf(text, "%02d:%02d:%02d", time.hour, time.minute, time.second);
}

void rill_format_datetime(RillText *text, RillValue datetime) {
    RillCivilTime time = civil(datetime);
    format_parts(text, time, SHOW_ALL, time.year < 0 || time.year > 9999);
    rill_text_printf(text, ".%03dZ", time.ms);
}

static void format_zone(RillText *text, double offset_hours) {
    long long minutes = llround(fabs(offset_hours) * 60);
    if (offset_hours == 0) {
        rill_text_add_char(text, 'Z');
    } else {
        rill_text_printf(text, "%c%02lld:%02lld", offset_hours < 0 ? '-' : '+', minutes / 60,
                         minutes % 60);
    }
}

static RillValue text_in_zone(RillAt at, RillValue datetime, double offset_hours, Shown shown) {
    RillCivilTime time =
        civil(rill_checked_datetime(at, datetime.number + offset_hours * RILL_HOUR_MS));
    RillText text = {0};
    format_parts(&text, time, shown, false);
    if (shown == SHOW_ALL && time.ms > 0) rill_text_printf(&text, ".%03d", time.ms);
    if (shown == SHOW_ALL) format_zone(&text, offset_hours);
    return rill_text_finish(&text);
}

static double offset_argument(RillAt at, const char *method, RillArgs args) {
    return rill_optional(rill_method_call(at, method, args, 1), 0, rill_number(0)).number;
}

RillValue rill_method_iso(RillAt at, RillValue self, RillArgs args) {
    return text_in_zone(at, self, offset_argument(at, "iso", args), SHOW_ALL);
}

RillValue rill_method_date(RillAt at, RillValue self, RillArgs args) {
    return text_in_zone(at, self, offset_argument(at, "date", args), SHOW_DATE);
}

RillValue rill_method_time(RillAt at, RillValue self, RillArgs args) {
    return text_in_zone(at, self, offset_argument(at, "time", args), SHOW_TIME);
}

// The local zone is UTC, so that a program gives the same result on every machine.
RILL_PROPERTY(local_offset, rill_number(0))
RILL_PROPERTY(local_iso, text_in_zone(at, self, 0, SHOW_ALL))
RILL_PROPERTY(local_date, text_in_zone(at, self, 0, SHOW_DATE))
RILL_PROPERTY(local_time, text_in_zone(at, self, 0, SHOW_TIME))

// Parts and arithmetic

RILL_PROPERTY(year, rill_number(civil(self).year))
RILL_PROPERTY(month, rill_number(civil(self).month))
RILL_PROPERTY(day, rill_number(civil(self).day))
RILL_PROPERTY(hour, rill_number(civil(self).hour))
RILL_PROPERTY(minute, rill_number(civil(self).minute))
RILL_PROPERTY(second, rill_number(civil(self).second))
RILL_PROPERTY(weekday, rill_number(civil(self).weekday))
RILL_PROPERTY(unix, rill_number(self.number))
RILL_PROPERTY(ms, rill_number(rill_kind(self) == RILL_DATETIME
                                  ? civil(self).ms
                                  : fmod(rill_duration_ms(self), RILL_SECOND_MS)))

// A day that the new month lacks becomes its last.
static double add_months(RillAt at, RillValue datetime, double months) {
    if (months == 0) return datetime.number;
    if (months != floor(months))
        rill_halt(at, RILL_INVALID_INPUT, "cannot add part of a month to a datetime");
    if (months > (LAST_YEAR - FIRST_YEAR) * 12) return INFINITY;

    RillCivilTime time = civil(datetime);
    int from_january = time.month - 1 + (int)months;
    time.year += from_january / 12;
    time.month = from_january % 12 + 1;
    int last_day = rill_days_in_month(time.year, time.month);
    if (time.day > last_day) time.day = last_day;
    return instant_of(time);
}

RillValue rill_method_add(RillAt at, RillValue self, RillArgs args) {
    rill_check_receiver(at, "add", self, RILL_IS(DATETIME) | RILL_IS(DURATION));
    RillValue span = rill_method_operand(at, "add", args, RILL_IS(DURATION));
    double months = rill_duration_months(span), ms = rill_duration_ms(span);
    if (rill_kind(self) == RILL_DATETIME)
        return rill_checked_datetime(at, add_months(at, self, months) + ms);
    return rill_calendar_duration(rill_duration_months(self) + months, rill_duration_ms(self) + ms);
}

RillValue rill_method_diff(RillAt at, RillValue self, RillArgs args) {
    rill_check_receiver(at, "diff", self, RILL_IS(DATETIME));
    return rill_duration(
        fabs(self.number - rill_method_operand(at, "diff", args, RILL_IS(DATETIME)).number));
}
