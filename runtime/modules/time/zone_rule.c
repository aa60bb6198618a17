#include "modules/time/zone_rule.h"

#include "lang/calendar.h"
#include "modules/time/scanner.h"

#include <stdio.h>

// Reading

// Three letters or more, or anything in angle brackets, as in `<+0545>`.
static bool take_abbreviation(RillScanner *scanner, RillClockSetting *setting) {
    bool bracketed = rill_scan_take(scanner, '<');
    const char *start = scanner->next;
    scanner->next += rill_scan_count_letters(scanner);
    if (bracketed) rill_scan_take_any(scanner, "+-0123456789");
    int length = (int)(scanner->next - start);
    snprintf(setting->abbreviation, sizeof setting->abbreviation, "%.*s", length, start);
    return length >= 3 && (!bracketed || rill_scan_take(scanner, '>'));
}

// `[+-]h[:mm[:ss]]`.
static bool take_span(RillScanner *scanner, int most_hours, int64_t *span) {
    bool negative = !rill_scan_take(scanner, '+') && rill_scan_take(scanner, '-');
    int hours, minutes = 0, seconds = 0;
    if (!rill_scan_take_digits(scanner, 1, 3, &hours) || hours > most_hours) return false;
    if (rill_scan_take(scanner, ':') && !rill_scan_take_digits(scanner, 1, 2, &minutes))
        return false;
    if (rill_scan_take(scanner, ':') && !rill_scan_take_digits(scanner, 1, 2, &seconds))
        return false;
    *span = (int64_t)((hours * 60 + minutes) * 60 + seconds) * RILL_SECOND_MS * (negative ? -1 : 1);
    return true;
}

// POSIX counts an offset westwards.
static bool take_offset(RillScanner *scanner, RillClockSetting *setting) {
    int64_t behind;
    if (!take_span(scanner, 24, &behind)) return false;
    setting->offset = (int32_t)-behind;
    return true;
}

static bool take_within(RillScanner *scanner, int least, int most, int *number) {
    return rill_scan_take_digits(scanner, 1, 3, number) && *number >= least && *number <= most;
}

static bool take_day(RillScanner *scanner, RillYearlyChange *change) {
    if (rill_scan_take(scanner, 'M')) {
        change->form = RILL_BY_WEEKDAY;
        return take_within(scanner, 1, 12, &change->month) && rill_scan_take(scanner, '.') &&
               take_within(scanner, 1, 5, &change->week) && rill_scan_take(scanner, '.') &&
               take_within(scanner, 0, 6, &change->day);
    }
    change->form = rill_scan_take(scanner, 'J') ? RILL_BY_DAY_NOT_LEAP : RILL_BY_DAY;
    return take_within(scanner, change->form == RILL_BY_DAY_NOT_LEAP, 365, &change->day);
}

static bool take_change(RillScanner *scanner, RillYearlyChange *change) {
    enum { MOST_HOURS = 7 * 24 - 1 };
    change->time = 2 * RILL_HOUR_MS;
    return rill_scan_take(scanner, ',') && take_day(scanner, change) &&
           (!rill_scan_take(scanner, '/') || take_span(scanner, MOST_HOURS, &change->time));
}

bool rill_read_zone_rule(const char *text, size_t length, RillZoneRule *rule) {
    RillScanner scanner = {text, text + length};
    *rule = (RillZoneRule){0};
    if (!take_abbreviation(&scanner, &rule->standard) || !take_offset(&scanner, &rule->standard))
        return false;
    if (scanner.next == scanner.end) return true;

    rule->has_summer = true;
    rule->summer.offset = rule->standard.offset + RILL_HOUR_MS;
    if (!take_abbreviation(&scanner, &rule->summer)) return false;
    if (rill_scan_peek(&scanner) != ',' && !take_offset(&scanner, &rule->summer)) return false;
    return take_change(&scanner, &rule->summer_starts) &&
           take_change(&scanner, &rule->summer_ends) && scanner.next == scanner.end;
}

// Applying

static int64_t midnight_of(const RillYearlyChange *change, int year) {
    RillCivilTime date = {.year = year, .month = 1, .day = change->day + 1};
    if (change->form == RILL_BY_DAY_NOT_LEAP) {
        enum { FIRST_OF_MARCH = 60 };
        bool after_leap_day = change->day >= FIRST_OF_MARCH && rill_days_in_month(year, 2) == 29;
        date.day = change->day + after_leap_day;
    } else if (change->form == RILL_BY_WEEKDAY) {
        date = (RillCivilTime){.year = year, .month = change->month, .day = 1};
        int first_weekday = rill_instant_to_civil(rill_civil_to_instant(date)).weekday;
        date.day += (change->day - first_weekday + 7) % 7 + 7 * (change->week - 1);
        if (date.day > rill_days_in_month(year, change->month)) date.day -= 7;
    }
    return rill_civil_to_instant(date);
}

const RillClockSetting *rill_zone_rule_setting(const RillZoneRule *rule, int64_t instant) {
    if (!rule->has_summer) return &rule->standard;
    int year = rill_instant_to_civil(instant + rule->standard.offset).year;
    int64_t start =
        midnight_of(&rule->summer_starts, year) + rule->summer_starts.time - rule->standard.offset;
    int64_t end =
        midnight_of(&rule->summer_ends, year) + rule->summer_ends.time - rule->summer.offset;
    // In the south, summer spans the turn of the year.
    bool is_summer =
        start <= end ? instant >= start && instant < end : instant >= start || instant < end;
    return is_summer ? &rule->summer : &rule->standard;
}
