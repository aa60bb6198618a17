#include "lang/calendar.h"

#include <rill/assert.h>

enum { DAYS_IN_400_YEARS = 146097, THURSDAY = 4 };

static int64_t floor_divide(int64_t a, int64_t b) { return a / b - (a % b < 0); }

int rill_days_in_month(int year, int month) {
    RILL_ASSERT(month >= 1 && month <= 12);
    if (month == 2) return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

// The sums below have no loops or branches, which dates in no order would mispredict. Their years
// start in March, so that a leap day comes last, and the months from there on follow a pattern:
// every five have 153 days. Years are counted from long enough ago that none is negative.
enum { YEARS_AGO = 1000 * 400, DAYS_FROM_YEAR_0_TO_1970 = 719468, MARCH = 3 };
static const int64_t DAYS_AGO = YEARS_AGO / 400 * DAYS_IN_400_YEARS + DAYS_FROM_YEAR_0_TO_1970;

static uint32_t days_before_month(uint32_t from_march) { return (153 * from_march + 2) / 5; }

int64_t rill_civil_to_instant(RillCivilTime time) {
    bool is_early = time.month < MARCH;
    uint32_t year = time.year + YEARS_AGO - is_early, month = time.month - MARCH + 12 * is_early;
    int64_t days = (int64_t)year * 365 + year / 4 - year / 100 + year / 400 +
                   days_before_month(month) + time.day - 1 - DAYS_AGO;
    return (((days * 24 + time.hour) * 60 + time.minute) * 60 + time.second) * 1000 + time.ms;
}

RillCivilTime rill_instant_to_civil(int64_t instant) {
    enum { DAYS_IN_4_YEARS = 1461 };
    int64_t days = floor_divide(instant, RILL_DAY_MS);
    uint32_t clock = (uint32_t)(instant - days * RILL_DAY_MS);

    // Counted in quarters of a day, all centuries are equally long, and so are their years.
    uint32_t quarters = 4 * (uint32_t)(days + DAYS_AGO) + 3;
    uint32_t century = quarters / DAYS_IN_400_YEARS, in_century = quarters % DAYS_IN_400_YEARS | 3;
    uint32_t in_year = in_century % DAYS_IN_4_YEARS / 4, from_march = (5 * in_year + 2) / 153;
    bool is_early = from_march > 12 - MARCH;
    int year = (int)(100 * century + in_century / DAYS_IN_4_YEARS) - YEARS_AGO + is_early;
    int month = (int)from_march + MARCH - 12 * is_early;
    int day = (int)(in_year - days_before_month(from_march)) + 1;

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

static inline bool take(Reader *reader, char expected) {
    if (reader->left == 0 || *reader->text != expected) return false;
    *reader = (Reader){reader->text + 1, reader->left - 1};
    return true;
}

// Reads exactly `width` digits. False if there are fewer, or their value is above `most`.
static inline bool take_number(Reader *reader, size_t width, int most, int *n) {
    if (reader->left < width) return false;
    *n = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < width; i++) {
        if (reader->text[i] < '0' || reader->text[i] > '9') return false;
        *n = *n * 10 + (reader->text[i] - '0');
    }
    *reader = (Reader){reader->text + width, reader->left - width};
    return *n <= most;
}

// As in JavaScript, any month may have a 31st: February 31 is a day in early March.
static inline bool take_date(Reader *reader, RillCivilTime *time) {
    return take_number(reader, 4, 9999, &time->year) && take(reader, '-') &&
           take_number(reader, 2, 12, &time->month) && take(reader, '-') &&
           take_number(reader, 2, 31, &time->day) && time->month > 0 && time->day > 0;
}

static inline bool take_hour_and_minute(Reader *reader, int last_hour, int *hour, int *minute) {
    return take_number(reader, 2, last_hour, hour) && take(reader, ':') &&
           take_number(reader, 2, 59, minute);
}

// Reads one to three decimals of a second.
static inline bool take_fraction(Reader *reader, int *ms) {
    int worth = 100;
    for (int digit; worth > 0 && take_number(reader, 1, 9, &digit); worth /= 10)
        *ms += digit * worth;
    return worth < 100;
}

// 24:00 is allowed, for the midnight that ends the day.
static inline bool take_clock(Reader *reader, RillCivilTime *time) {
    if (!take_hour_and_minute(reader, 24, &time->hour, &time->minute)) return false;
    if (take(reader, ':')) {
        if (!take_number(reader, 2, 59, &time->second)) return false;
        if (take(reader, '.') && !take_fraction(reader, &time->ms)) return false;
    }
    return time->hour < 24 || time->minute + time->second + time->ms == 0;
}

static inline bool take_zone(Reader *reader, int *offset_ms) {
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
