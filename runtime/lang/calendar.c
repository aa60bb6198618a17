#include "lang/calendar.h"

enum { DAYS_IN_400_YEARS = 146097, THURSDAY = 4 };

static int64_t floor_divide(int64_t a, int64_t b) { return a / b - (a % b < 0); }

int rill_days_in_month(int year, int month) {
    if (month == 2) return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

static int64_t leap_days_before(int64_t year) {
    return floor_divide(year - 1, 4) - floor_divide(year - 1, 100) + floor_divide(year - 1, 400);
}

// Days are counted from 1 January 1970.
static int64_t first_day_of(int64_t year) {
    return (year - 1970) * 365 + leap_days_before(year) - leap_days_before(1970);
}

int64_t rill_civil_to_instant(RillCivilTime time) {
    int64_t days = first_day_of(time.year) + time.day - 1;
    for (int month = 1; month < time.month; month++) days += rill_days_in_month(time.year, month);
    return (((days * 24 + time.hour) * 60 + time.minute) * 60 + time.second) * 1000 + time.ms;
}

RillCivilTime rill_instant_to_civil(int64_t instant) {
    int64_t days = floor_divide(instant, RILL_DAY_MS);
    int clock = (int)(instant - days * RILL_DAY_MS);

    // The mean length of a year is never out by more than one.
    int year = 1970 + (int)floor_divide(days * 400, DAYS_IN_400_YEARS) + 1;
    while (first_day_of(year) > days) year--;
    int month = 1, day = (int)(days - first_day_of(year)) + 1;
    for (; day > rill_days_in_month(year, month); month++) day -= rill_days_in_month(year, month);

    return (RillCivilTime){.year = year,
                           .month = month,
                           .day = day,
                           .hour = clock / RILL_HOUR_MS,
                           .minute = clock / RILL_MINUTE_MS % 60,
                           .second = clock / RILL_SECOND_MS % 60,
                           .ms = clock % RILL_SECOND_MS,
                           .weekday = (int)((days % 7 + 7 + THURSDAY - 1) % 7) + 1};
}

// Parsing

typedef struct {
    const char *text;
    size_t left;
} Reader;

static bool take(Reader *reader, char expected) {
    if (reader->left == 0 || *reader->text != expected) return false;
    *reader = (Reader){reader->text + 1, reader->left - 1};
    return true;
}

// Exactly `width` digits, which spell at `most` so much.
static bool take_number(Reader *reader, size_t width, int most, int *n) {
    if (reader->left < width) return false;
    *n = 0;
    for (size_t i = 0; i < width; i++) {
        if (reader->text[i] < '0' || reader->text[i] > '9') return false;
        *n = *n * 10 + (reader->text[i] - '0');
    }
    *reader = (Reader){reader->text + width, reader->left - width};
    return *n <= most;
}

// As in JavaScript, any month may have a 31st.
static bool take_date(Reader *reader, RillCivilTime *time) {
    return take_number(reader, 4, 9999, &time->year) && take(reader, '-') &&
           take_number(reader, 2, 12, &time->month) && take(reader, '-') &&
           take_number(reader, 2, 31, &time->day) && time->month > 0 && time->day > 0;
}

static bool take_hour_and_minute(Reader *reader, int last_hour, int *hour, int *minute) {
    return take_number(reader, 2, last_hour, hour) && take(reader, ':') &&
           take_number(reader, 2, 59, minute);
}

static bool take_fraction(Reader *reader, int *ms) {
    int worth = 100;
    for (int digit; worth > 0 && take_number(reader, 1, 9, &digit); worth /= 10)
        *ms += digit * worth;
    return worth < 100;
}

static bool take_clock(Reader *reader, RillCivilTime *time) {
    if (!take_hour_and_minute(reader, 24, &time->hour, &time->minute)) return false;
    if (take(reader, ':')) {
        if (!take_number(reader, 2, 59, &time->second)) return false;
        if (take(reader, '.') && !take_fraction(reader, &time->ms)) return false;
    }
    return time->hour < 24 || time->minute + time->second + time->ms == 0;
}

static bool take_zone(Reader *reader, int *offset_ms) {
    if (reader->left == 0 || take(reader, 'Z')) return true;
    int sign = take(reader, '+') ? 1 : take(reader, '-') ? -1 : 0, hours, minutes;
    if (sign == 0 || !take_hour_and_minute(reader, 23, &hours, &minutes)) return false;
    *offset_ms = sign * (hours * RILL_HOUR_MS + minutes * RILL_MINUTE_MS);
    return true;
}

bool rill_parse_instant(const char *text, size_t length, int64_t *instant) {
    Reader reader = {text, length};
    RillCivilTime time = {0};
    int offset_ms = 0;
    if (!take_date(&reader, &time)) return false;
    if (take(&reader, 'T') && !(take_clock(&reader, &time) && take_zone(&reader, &offset_ms)))
        return false;
    *instant = rill_civil_to_instant(time) - offset_ms;
    return reader.left == 0;
}
