// The pieces that timestamps share, and the spellings that are read without a format.
#include "modules/time/parts.h"

#include <string.h>
#include <strings.h>

// Words

// The index of the name that comes next, whole or cut to three letters or more; or -1.
static int take_name(RillScanner *scanner, const char *const *names, int count) {
    size_t length = rill_scan_count_letters(scanner);
    for (int i = 0; length >= 3 && i < count; i++) {
        if (strncasecmp(scanner->next, names[i], length) != 0) continue;
        scanner->next += length;
        return i;
    }
    return -1;
}

bool rill_take_month_name(RillScanner *scanner, RillTimeParts *parts) {
    static const char *const names[] = {"January",   "February", "March",    "April",
                                        "May",       "June",     "July",     "August",
                                        "September", "October",  "November", "December"};
    parts->time.month = take_name(scanner, names, 12) + 1;
    return parts->time.month > 0;
}

bool rill_take_weekday_name(RillScanner *scanner) {
    static const char *const names[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                        "Friday", "Saturday", "Sunday"};
    return take_name(scanner, names, 7) >= 0;
}

bool rill_take_half_of_day(RillScanner *scanner, RillTimeParts *parts) {
    if (rill_scan_count_letters(scanner) != 2) return false;
    bool is_am = strncasecmp(scanner->next, "am", 2) == 0;
    if (!is_am && strncasecmp(scanner->next, "pm", 2) != 0) return false;
    parts->half = is_am ? RILL_AM : RILL_PM;
    scanner->next += 2;
    return true;
}

bool rill_take_zone(RillScanner *scanner, RillTimeParts *parts) {
    size_t length = rill_scan_count_letters(scanner);
    bool is_utc = length == 1   ? (*scanner->next | 0x20) == 'z'
                  : length == 2 ? strncasecmp(scanner->next, "UT", 2) == 0
                                : length == 3 && (strncasecmp(scanner->next, "UTC", 3) == 0 ||
                                                  strncasecmp(scanner->next, "GMT", 3) == 0);
    if (length > 0 && !is_utc) {
        parts->abbreviation = rill_string_view(scanner->next, length, true);
        scanner->next += length;
        return true;
    }
    scanner->next += length;
    bool found = rill_scan_take_offset(scanner, &parts->offset) || is_utc;
    parts->has_offset |= found;
    return found;
}

// The time of day

bool rill_take_fraction(RillScanner *scanner, RillTimeParts *parts) {
    size_t count = rill_scan_count_digits(scanner);
    parts->time.ms = 0;
    for (size_t i = 0; i < 3; i++)
        parts->time.ms = parts->time.ms * 10 + (i < count ? scanner->next[i] - '0' : 0);
    scanner->next += count;
    return count > 0;
}

static void skip_blanks(RillScanner *scanner) {
    while (rill_scan_take(scanner, ' ')) {
    }
}

// `9:30`, `09:30:15.25 pm`, or ISO 8601's `093015` and `09`.
static bool take_clock(RillScanner *scanner, RillTimeParts *parts) {
    RillCivilTime *time = &parts->time;
    if (!rill_scan_take_digits(scanner, 1, 2, &time->hour)) return false;
    bool has_seconds;
    if (rill_scan_take(scanner, ':')) {
        if (!rill_scan_take_digits(scanner, 2, 2, &time->minute)) return false;
        has_seconds = rill_scan_take(scanner, ':');
        if (has_seconds && !rill_scan_take_digits(scanner, 2, 2, &time->second)) return false;
    } else {
        has_seconds = rill_scan_take_digits(scanner, 2, 2, &time->minute) &&
                      rill_scan_take_digits(scanner, 2, 2, &time->second);
    }
    bool has_point = has_seconds && (rill_scan_take(scanner, '.') || rill_scan_take(scanner, ','));
    if (has_point && !rill_take_fraction(scanner, parts)) return false;
    skip_blanks(scanner);
    if (rill_take_half_of_day(scanner, parts)) skip_blanks(scanner);
    return true;
}

// After an offset, programs add the zone's name in several ways, none of which changes the instant:
// `+0100 (CET)` in mail, `+0100 CET` in Go, and `+01:00[Europe/Paris]` in Java.
static void take_zone_and_remark(RillScanner *scanner, RillTimeParts *parts) {
    if (!rill_take_zone(scanner, parts) || !parts->has_offset) return;
    skip_blanks(scanner);
    char opener = rill_scan_peek(scanner);
    if (opener == '(' || opener == '[') {
        const char *closer =
            memchr(scanner->next, opener == '(' ? ')' : ']', scanner->end - scanner->next);
        if (closer) scanner->next = closer + 1;
    } else {
        scanner->next += rill_scan_count_letters(scanner);
    }
}

// ISO 8601

// `2024-03-01`, `2024/3/1`, `20240301`, `2024-03`, the day `2024-061`, or the week `2024-W09-5`.
static bool take_date_from_year(RillScanner *scanner, RillTimeParts *parts) {
    RillCivilTime *time = &parts->time;
    if (!rill_scan_take_digits(scanner, 4, 4, &time->year)) return false;
    char separator = rill_scan_take(scanner, '-') ? '-' : rill_scan_take(scanner, '/') ? '/' : 0;
    size_t digits = rill_scan_count_digits(scanner);
    if (rill_scan_take(scanner, 'W')) {
        parts->has_week = true;
        if (!rill_scan_take_digits(scanner, 2, 2, &parts->week)) return false;
        if (separator && !rill_scan_take(scanner, separator)) return true;
        return rill_scan_take_digits(scanner, 1, 1, &time->day) || !separator;
    }
    if (separator == '-' && digits == 3) {
        parts->has_day_of_year = true;
        return rill_scan_take_digits(scanner, 3, 3, &time->day);
    }
    // Without separators, only 8 digits are a date: other numbers are more likely a Unix time.
    if (separator ? digits > 2 : digits != 4) return false;
    if (!rill_scan_take_digits(scanner, 1, 2, &time->month)) return false;
    if (separator && !rill_scan_take(scanner, separator)) return scanner->next == scanner->end;
    return rill_scan_take_digits(scanner, 1, 2, &time->day);
}

static bool take_iso(RillScanner *scanner, RillTimeParts *parts) {
    if (!take_date_from_year(scanner, parts)) return false;
    if (scanner->next == scanner->end) return true;
    if (!rill_scan_take(scanner, 'T') && !rill_scan_take_any(scanner, " t_")) return false;
    if (!take_clock(scanner, parts)) return false;
    take_zone_and_remark(scanner, parts);
    return true;
}

// With the month as a word

// RFC 2822 takes a year of two digits to lie from 1950 to 2049.
static bool take_year(RillScanner *scanner, RillTimeParts *parts) {
    size_t digits = rill_scan_count_digits(scanner);
    if (digits != 2 && digits != 4) return false;
    int *year = &parts->time.year;
    rill_scan_take_digits(scanner, 2, 4, year);
    if (digits == 2) *year += *year < 50 ? 2000 : 1900;
    return true;
}

// What follows the day in `Fri Mar  1 09:30:00 UTC 2024` from `date`, and in
// `Fri Mar 1 09:30:00 2024 +0100` from git.
static bool take_clock_and_year(RillScanner *scanner, RillTimeParts *parts) {
    if (!take_clock(scanner, parts)) return false;
    bool has_zone = rill_take_zone(scanner, parts);
    skip_blanks(scanner);
    if (!rill_scan_take_digits(scanner, 4, 4, &parts->time.year)) return false;
    skip_blanks(scanner);
    if (!has_zone) take_zone_and_remark(scanner, parts);
    return true;
}

// `Fri, 1 Mar 2024 09:30:00 +0100`, `01/Mar/2024:09:30:00 +0100`, or `March 1, 2024 9:30 am`.
static bool take_worded(RillScanner *scanner, RillTimeParts *parts) {
    static const char separators[] = " ,./-";
    if (rill_take_weekday_name(scanner)) rill_scan_take_any(scanner, separators);
    bool is_day_first = rill_scan_take_digits(scanner, 1, 2, &parts->time.day);
    if (is_day_first) rill_scan_take_any(scanner, separators);
    if (!rill_take_month_name(scanner, parts)) return false;
    rill_scan_take_any(scanner, separators);
    if (!is_day_first) {
        if (!rill_scan_take_digits(scanner, 1, 2, &parts->time.day)) return false;
        if (!rill_scan_take_any(scanner, separators)) return false;
        if (rill_scan_count_digits(scanner) <= 2) return take_clock_and_year(scanner, parts);
    }
    bool has_full_year = rill_scan_count_digits(scanner) == 4;
    if (!take_year(scanner, parts)) return false;
    if (scanner->next == scanner->end) return true;
    // In `1 Mar 09:30:00`, the 09 is no year.
    if (!rill_scan_take_any(scanner, has_full_year ? " ,:" : " ,") || !take_clock(scanner, parts))
        return false;
    take_zone_and_remark(scanner, parts);
    return true;
}

bool rill_take_usual_time(RillScanner *scanner, RillTimeParts *parts) {
    // An access log has its time in brackets.
    if (rill_scan_peek(scanner) == '[' && scanner->end[-1] == ']')
        *scanner = (RillScanner){scanner->next + 1, scanner->end - 1};
    return rill_scan_count_digits(scanner) >= 4 ? take_iso(scanner, parts)
                                                : take_worded(scanner, parts);
}
