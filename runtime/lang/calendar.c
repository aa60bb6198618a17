#include "lang/calendar.h"

#include <string.h>

#include <rill/assert.h>

enum { DAYS_IN_400_YEARS = 146097, THURSDAY = 4 };

static int64_t floor_divide(int64_t a, int64_t b) { return a / b - (a % b < 0); }

int rill_days_in_month(int year, int month) {
    if (month == 2) return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    return 30 + (month + month / 8) % 2; // The long months are odd up to July, and even from there.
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

// Compares eight bytes with a pattern in which each `0` stands for any digit. Byte N of `pairs` is
// then the number that the digits N and N + 1 spell.
static inline bool fits_pattern(const char *text, const char pattern[8], uint64_t *pairs) {
    const uint64_t each = 0x0101010101010101;
    uint64_t word, model, limits = 0;
    memcpy(&word, text, sizeof word);
    memcpy(&model, pattern, sizeof model);
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++) limits |= (uint64_t)(pattern[i] == '0' ? 0x7f - 9 : 0x7f) << 8 * i;
    word ^= model;
    *pairs = word * 10 + (word >> 8);
    return !(((word + limits) | word) & 0x80 * each);
}

static inline int pair_at(uint64_t pairs, int byte) { return (int)(pairs >> 8 * byte & 0xff); }

bool rill_read_usual_timestamp(const char *text, size_t length, RillCivilTime *time) {
    uint64_t year, date, clock;
    if (length < RILL_USUAL_TIMESTAMP_LENGTH || (text[10] != 'T' && text[10] != ' ')) return false;
    if (!fits_pattern(text, "0000-00-", &year) || !fits_pattern(text + 2, "00-00-00", &date) ||
        !fits_pattern(text + 11, "00:00:00", &clock))
        return false;
    *time = (RillCivilTime){.year = 100 * pair_at(year, 0) + pair_at(date, 0),
                            .month = pair_at(date, 3),
                            .day = pair_at(date, 6),
                            .hour = pair_at(clock, 0),
                            .minute = pair_at(clock, 3),
                            .second = pair_at(clock, 6)};
    return true;
}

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

static bool take_date_and_time(Reader *reader, RillCivilTime *time, int *offset_ms) {
    *time = (RillCivilTime){0};
    if (!take_date(reader, time)) return false;
    return !take(reader, 'T') || (take_clock(reader, time) && take_zone(reader, offset_ms));
}

static bool is_in_range(RillCivilTime time) {
    return time.month >= 1 && time.month <= 12 && time.day >= 1 && time.day <= 31 &&
           time.hour < 24 && time.minute < 60 && time.second < 60;
}

bool rill_parse_instant(const char *text, size_t length, int64_t *instant) {
    Reader reader = {text, length};
    RillCivilTime time = {0};
    int offset_ms = 0;
    if (rill_read_usual_timestamp(text, length, &time) && text[10] == 'T' && is_in_range(time)) {
        reader = (Reader){text + RILL_USUAL_TIMESTAMP_LENGTH, length - RILL_USUAL_TIMESTAMP_LENGTH};
        if (take(&reader, '.') && !take_fraction(&reader, &time.ms)) return false;
        if (!take_zone(&reader, &offset_ms)) return false;
    } else if (!take_date_and_time(&reader, &time, &offset_ms)) {
        return false;
    }
    *instant = rill_civil_to_instant(time) - offset_ms;
    return reader.left == 0;
}
