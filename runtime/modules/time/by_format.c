// Reading a timestamp by a format. The C library's `strptime` will not do: it has no fractions of a
// second, ignores the names of zones, and reads `%s` in the zone of the process.
#include "core/text.h"
#include "modules/time/directive.h"
#include "modules/time/parts.h"
#include "modules/time/timestamp.h"

void rill_check_timestamp_format(RillAt at, RillValue format) {
    rill_check_directives(at, format, "YyGVumdejHkIlMSfNLpPbBhaAzZsFTRDrcxXnt%", "read");
}

// The format that a directive is short for, or NULL.
static const char *expansion(char letter) {
    switch (letter) {
    case 'F': return "%Y-%m-%d";
    case 'T':
    case 'X': return "%H:%M:%S";
    case 'R': return "%H:%M";
    case 'D':
    case 'x': return "%m/%d/%y";
    case 'r': return "%I:%M:%S %p";
    case 'c': return "%a %b %e %H:%M:%S %Y";
    case 'n':
    case 't': return " ";
    default: return NULL;
    }
}

static bool take_padded(RillScanner *scanner, int width, int *number) {
    rill_scan_take(scanner, ' ');
    return rill_scan_take_digits(scanner, 1, width, number);
}

// POSIX takes such a year to lie from 1969 to 2068.
static bool take_short_year(RillScanner *scanner, int *year) {
    if (!rill_scan_take_digits(scanner, 2, 2, year)) return false;
    *year += *year < 69 ? 2000 : 1900;
    return true;
}

// Twelve digits reach the year 33658. Thirteen are a time in milliseconds, which is refused.
static bool take_unix_time(RillScanner *scanner, RillTimeParts *parts) {
    enum { MOST_DIGITS = 12 };
    bool negative = rill_scan_take(scanner, '-');
    parts->has_unix_time = true;
    parts->unix_seconds = 0;
    int digit, count = 0;
    for (; count < MOST_DIGITS && rill_scan_take_digits(scanner, 1, 1, &digit); count++)
        parts->unix_seconds = parts->unix_seconds * 10 + (negative ? -digit : digit);
    return count > 0;
}

static bool take_directive(RillScanner *scanner, char letter, RillTimeParts *parts) {
    RillCivilTime *time = &parts->time;
    switch (letter) {
    case 'Y':
    case 'G': return rill_scan_take_digits(scanner, 4, 4, &time->year);
    case 'y': return take_short_year(scanner, &time->year);
    case 'm': return take_padded(scanner, 2, &time->month);
    case 'd':
    case 'e': return take_padded(scanner, 2, &time->day);
    case 'j': parts->has_day_of_year = true; return take_padded(scanner, 3, &time->day);
    case 'V': parts->has_week = true; return take_padded(scanner, 2, &parts->week);
    case 'u': return rill_scan_take_digits(scanner, 1, 1, &time->weekday);
    case 'H':
    case 'k':
    case 'I':
    case 'l': return take_padded(scanner, 2, &time->hour);
    case 'M': return take_padded(scanner, 2, &time->minute);
    case 'S': return take_padded(scanner, 2, &time->second);
    case 'f':
    case 'N':
    case 'L': return rill_take_fraction(scanner, parts);
    case 'p':
    case 'P': return rill_take_half_of_day(scanner, parts);
    case 'b':
    case 'B':
    case 'h': return rill_take_month_name(scanner, parts);
    case 'a':
    case 'A': return rill_take_weekday_name(scanner);
    case 'z':
    case 'Z': return rill_take_zone(scanner, parts);
    case 's': return take_unix_time(scanner, parts);
    case '%': return rill_scan_take(scanner, '%');
    default: return rill_take_formatted_time(scanner, rill_static_string(expansion(letter)), parts);
    }
}

// Many programs leave out a fraction that is zero, so the lines of one log differ. Hence seconds
// may have a fraction that the format lacks, or lack the `.%f` that it has.
static void take_optional_fraction(RillScanner *scanner, RillScanner *format,
                                   RillTimeParts *parts) {
    RillScanner after = *format;
    char point = rill_scan_peek(&after);
    if (point == '.' || point == ',') {
        after.next++;
        if (!rill_scan_take(&after, '%')) return;
        char letter = rill_take_directive(&after).letter;
        if (letter != 'f' && letter != 'N' && letter != 'L') return;
        *format = after;
    } else {
        point = '.';
    }
    RillScanner rest = *scanner;
    if (rill_scan_take(&rest, point) && rill_take_fraction(&rest, parts)) *scanner = rest;
}

bool rill_take_formatted_time(RillScanner *scanner, RillValue format, RillTimeParts *parts) {
    RillScanner rest = {format.text, format.text + rill_length(format)};
    while (rest.next < rest.end) {
        char c = *rest.next++;
        if (c == ' ') {
            rill_scan_take_any(scanner, " \t\n");
        } else if (c != '%') {
            if (!rill_scan_take(scanner, c)) return false;
        } else {
            char letter = rill_take_directive(&rest).letter;
            if (!take_directive(scanner, letter, parts)) return false;
            if (letter == 'S' || letter == 'T' || letter == 's')
                take_optional_fraction(scanner, &rest, parts);
        }
    }
    if (parts->has_week && parts->time.weekday) parts->time.day = parts->time.weekday;
    return true;
}
