// From the parts of a timestamp to an instant, and what is said of a text that names none.
#include "modules/time/timestamp.h"

#include "core/text.h"
#include "lang/format.h"
#include "lang/unicode.h"
#include "modules/time/parts.h"

#include <strings.h>

static const char *RILL_PRINTF(1) clause(const char *format, ...) {
    RillText text = {0};
    va_list args;
    va_start(args, format);
    rill_text_vprintf(&text, format, args);
    va_end(args);
    rill_text_add_char(&text, '\0');
    return rill_text_finish(&text).text;
}

// The date and the time of day. Each of these gives NULL, or what is wrong.

// Week 1 is the one with 4 January in it, and a week belongs to the year of its Thursday.
static const char *settle_week(RillTimeParts *parts) {
    RillCivilTime *time = &parts->time;
    RillCivilTime fourth = {.year = time->year, .month = 1, .day = 4};
    int monday = 5 - rill_instant_to_civil(rill_civil_to_instant(fourth)).weekday;
    monday += 7 * (parts->week - 1);
    int thursday = monday + 3, days_in_year = 337 + rill_days_in_month(time->year, 2);
    if (thursday < 1 || thursday > days_in_year)
        return clause("%d has no week %d", time->year, parts->week);
    if (time->day < 1 || time->day > 7) return clause("a week has no day %d", time->day);
    time->month = 1;
    time->day += monday - 1;
    return NULL;
}

static const char *settle_date(RillTimeParts *parts) {
    RillCivilTime *time = &parts->time;
    if (parts->has_week) return settle_week(parts);
    if (parts->has_day_of_year) {
        time->month = 1;
        bool exists = time->day >= 1 && time->day <= 337 + rill_days_in_month(time->year, 2);
        return exists ? NULL : clause("%d has no day %d", time->year, time->day);
    }
    if (time->month < 1 || time->month > 12) return clause("there is no month %d", time->month);
    if (time->day >= 1 &&
        (time->day <= 28 || time->day <= rill_days_in_month(time->year, time->month)))
        return NULL;
    return clause("month %d of %d has no day %d", time->month, time->year, time->day);
}

// A leap second, and the hour 24 that ends a day, run on into what follows.
static const char *settle_clock(RillTimeParts *parts) {
    RillCivilTime *time = &parts->time;
    if (parts->half != RILL_24_HOURS) {
        if (time->hour < 1 || time->hour > 12)
            return clause("there is no hour %d with AM or PM", time->hour);
        time->hour = time->hour % 12 + (parts->half == RILL_PM ? 12 : 0);
    }
    bool ends_day = time->hour == 24 && time->minute + time->second + time->ms == 0;
    if (time->hour > 23 && !ends_day) return clause("there is no hour %d", time->hour);
    if (time->minute > 59) return clause("there is no minute %d", time->minute);
    return time->second > 60 ? clause("there is no second %d", time->second) : NULL;
}

// Zones

static bool spells(RillValue word, const char *abbreviation) {
    return strlen(abbreviation) == rill_length(word) &&
           strncasecmp(word.text, abbreviation, rill_length(word)) == 0;
}

// Abbreviations are not unique: IST is in India, Ireland and Israel. So one is read only if the
// given zone uses it at that time, or if RFC 2822 fixes its meaning.
static const char *apply_abbreviation(RillValue word, const RillZone *zone, int64_t clock,
                                      int64_t *instant) {
    static const struct {
        char name[4];
        int hours;
    } fixed[] = {{"EST", -5}, {"EDT", -4}, {"CST", -6}, {"CDT", -5},
                 {"MST", -7}, {"MDT", -6}, {"PST", -8}, {"PDT", -7}};
    RillZoneInstants instants = rill_zone_instants(zone, clock);
    for (int i = 0; i < 2; i++) {
        const RillClockSetting *setting =
            rill_zone_setting(zone, i ? instants.last : instants.first);
        *instant = clock - setting->offset;
        if (spells(word, setting->abbreviation)) return NULL;
    }
    for (size_t i = 0; i < sizeof fixed / sizeof *fixed; i++) {
        *instant = clock - (int64_t)fixed[i].hours * RILL_HOUR_MS;
        if (spells(word, fixed[i].name)) return NULL;
    }
    return clause("to read `%.*s`, give a zone that uses it, by a name such as \"Europe/Paris\"",
                  RILL_SPELL(rill_excerpt(word)));
}

static const char *settle(RillTimeParts *parts, const RillZone *zone, int64_t *instant) {
    if (parts->has_unix_time) {
        int ms = parts->unix_seconds < 0 ? -parts->time.ms : parts->time.ms;
        *instant = parts->unix_seconds * RILL_SECOND_MS + ms;
        return NULL;
    }
    const char *fault = settle_date(parts);
    if (!fault) fault = settle_clock(parts);
    if (fault) return fault;

    int64_t clock = rill_civil_to_instant(parts->time);
    if (parts->has_offset) {
        *instant = clock - parts->offset;
        return NULL;
    }
    if (rill_is_set(parts->abbreviation))
        return apply_abbreviation(parts->abbreviation, zone, clock, instant);
    RillZoneInstants instants = rill_zone_instants(zone, clock);
    *instant = instants.first;
    // Some zones skip midnight, and a bare date there still names the start of its day.
    bool is_skipped = instants.is_skipped && clock % RILL_DAY_MS != 0;
    return is_skipped ? "the zone's clocks skip that time" : NULL;
}

// Texts that need a format

// For `03/04/2024` and its kin. Even `25/04/2024` needs a format, or the rows of one table would
// be read in two ways. NULL for any other text.
static const char *suggest_date_formats(RillScanner scanner) {
    int first, second, year;
    if (!rill_scan_take_digits(&scanner, 1, 2, &first)) return NULL;
    char mark = rill_scan_peek(&scanner);
    if (!rill_scan_take_any(&scanner, "/.-") || !rill_scan_take_digits(&scanner, 1, 2, &second) ||
        !rill_scan_take(&scanner, mark))
        return NULL;
    char year_letter = rill_scan_count_digits(&scanner) == 2 ? 'y' : 'Y';
    if (!rill_scan_take_digits(&scanner, 2, 4, &year)) return NULL;

    size_t colons = 0;
    for (const char *p = scanner.next; p < scanner.end; p++) colons += *p == ':';
    const char *clock = colons == 0 ? "" : colons == 1 ? " %H:%M" : " %H:%M:%S";
    return clause("give its format, \"%%d%c%%m%c%%%c%s\" if the day comes first or "
                  "\"%%m%c%%d%c%%%c%s\" if the month does",
                  mark, mark, year_letter, clock, mark, mark, year_letter, clock);
}

static const char *explain_unusual(RillScanner scanner) {
    enum { UNIX_SECONDS_DIGITS = 10, UNIX_MS_DIGITS = 13 };
    const char *formats = suggest_date_formats(scanner);
    if (formats) return formats;
    size_t digits = rill_scan_count_digits(&scanner);
    if (digits == UNIX_SECONDS_DIGITS) return "for seconds since 1970, give the format \"%s\"";
    if (digits == UNIX_MS_DIGITS)
        return "for milliseconds since 1970, use `datetime(...dict[unix: $ms])`";
    return "it is not ISO 8601, RFC 2822 or the time of an access log, so give its format";
}

static const char *explain_mismatch(RillScanner rest, RillValue format) {
    RillValue shown = rill_quote(format);
    if (rest.next == rest.end) return clause("it ends before the format %.*s", RILL_SPELL(shown));
    while (rill_utf8_continues(*rest.next)) rest.next--;
    RillValue place = rill_quote(rill_string_view(rest.next, rest.end - rest.next, false));
    return clause("it departs from the format %.*s at %.*s", RILL_SPELL(shown), RILL_SPELL(place));
}

// The spelling of nearly every file, with perhaps a fraction and a `Z`, needs no search among the
// rest.
static bool take_commonest(RillValue text, RillTimeParts *parts) {
    if (!rill_read_usual_timestamp(text.text, rill_length(text), &parts->time)) return false;
    RillScanner rest = {text.text + RILL_USUAL_TIMESTAMP_LENGTH, text.text + rill_length(text)};
    if (rill_scan_take(&rest, '.') && !rill_take_fraction(&rest, parts)) return false;
    parts->has_offset = rill_scan_take(&rest, 'Z');
    return rest.next == rest.end;
}

const char *rill_read_timestamp(RillValue text, RillTimeSpelling spelling, int64_t *instant) {
    RillTimeParts common = {0};
    if (rill_length(spelling.format) == 0 && take_commonest(text, &common))
        return settle(&common, spelling.zone, instant);

    text = rill_trim(text);
    const RillScanner whole = {text.text, text.text + rill_length(text)};
    RillScanner scanner = whole;
    RillTimeParts parts = {.time = {.year = 1970, .month = 1, .day = 1}};
    bool has_format = rill_length(spelling.format) > 0;
    bool fits = has_format ? rill_take_formatted_time(&scanner, spelling.format, &parts)
                           : rill_take_usual_time(&scanner, &parts);
    if (fits && scanner.next == scanner.end) return settle(&parts, spelling.zone, instant);
    return has_format ? explain_mismatch(scanner, spelling.format) : explain_unusual(whole);
}
