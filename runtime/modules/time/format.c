// `time::format`. The C library's `strftime` writes each directive, except those that it lacks,
// those that it would take from the zone of the process, and the commonest, which are quicker here.
#include "core/text.h"
#include "lang/calendar.h"
#include "modules/time/directive.h"
#include "modules/time/zone.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct {
    int64_t instant;
    RillCivilTime time; // On the zone's clocks.
    const RillClockSetting *setting;
} Moment;

static inline void add_digits(RillText *text, unsigned number, int width) {
    char *out = rill_text_reserve(text, width);
    for (int i = width; i-- > 0; number /= 10) out[i] = (char)('0' + number % 10);
    text->length += width;
}

static void add_fraction(RillText *text, int ms, int width) {
    add_digits(text, ms, 3);
    if (width < 3) text->length -= 3 - width;
    if (width > 3) add_digits(text, 0, width - 3);
}

static void add_offset(RillText *text, int32_t offset, bool colon) {
    int minutes = abs(offset) / RILL_MINUTE_MS;
    rill_text_add_char(text, offset < 0 ? '-' : '+');
    add_digits(text, minutes / 60, 2);
    if (colon) rill_text_add_char(text, ':');
    add_digits(text, minutes % 60, 2);
}

static void add_by_strftime(RillText *text, RillDirective directive, const Moment *moment) {
    RillCivilTime time = moment->time, new_year = {.year = time.year, .month = 1, .day = 1};
    int64_t since_new_year = rill_civil_to_instant(time) - rill_civil_to_instant(new_year);
    struct tm fields = {.tm_year = time.year - 1900,
                        .tm_mon = time.month - 1,
                        .tm_mday = time.day,
                        .tm_hour = time.hour,
                        .tm_min = time.minute,
                        .tm_sec = time.second,
                        .tm_wday = time.weekday % 7,
                        .tm_yday = (int)(since_new_year / RILL_DAY_MS),
                        .tm_zone = moment->setting->abbreviation};
    char format[32] = "%", *next = format + 1, written[128]; // A width has at most two digits.
    if (directive.flag) *next++ = directive.flag;
    if (directive.width) next += sprintf(next, "%d", directive.width);
    *next = directive.letter;
    rill_text_add_bytes(text, written, strftime(written, sizeof written, format, &fields));
}

// False for a directive that is not one of the commonest.
static bool add_common(RillText *text, char letter, RillCivilTime time) {
    switch (letter) {
    case 'Y':
        if (time.year < 0 || time.year > 9999) return false;
        add_digits(text, time.year, 4);
        return true;
    case 'm': add_digits(text, time.month, 2); return true;
    case 'd': add_digits(text, time.day, 2); return true;
    case 'H': add_digits(text, time.hour, 2); return true;
    case 'M': add_digits(text, time.minute, 2); return true;
    case 'S': add_digits(text, time.second, 2); return true;
    default: return false;
    }
}

static void add_directive(RillText *text, RillDirective directive, const Moment *moment) {
    int width = directive.width;
    switch (directive.letter) {
    // Decimals of a second, as Ruby, Python and `date` name them.
    case 'L': add_fraction(text, moment->time.ms, width ? width : 3); break;
    case 'f': add_fraction(text, moment->time.ms, width ? width : 6); break;
    case 'N': add_fraction(text, moment->time.ms, width ? width : 9); break;
    case 'z': add_offset(text, moment->setting->offset, directive.colon); break;
    case 'q': add_digits(text, (moment->time.month + 2) / 3, 1); break;
    case 's':
        rill_text_printf(text, "%.0f", floor((double)moment->instant / RILL_SECOND_MS) + 0.0);
        break;
    default:
        if (directive.flag || width || !add_common(text, directive.letter, moment->time))
            add_by_strftime(text, directive, moment);
    }
}

// Whether the format has some directives, and each is one of the commonest, with no flag or width.
static bool is_common(RillValue format) {
    static const bool letters[256] = {
        ['Y'] = 1, ['m'] = 1, ['d'] = 1, ['H'] = 1, ['M'] = 1, ['S'] = 1};
    bool has_directive = false;
    for (size_t i = 0; i < rill_length(format); i++) {
        if (format.text[i] != '%') continue;
        has_directive = ++i < rill_length(format) && letters[(unsigned char)format.text[i]];
        if (!has_directive) break;
    }
    return has_directive;
}

RillValue rill_fn_time_format(RillAt at, RillArgs args) {
    RillValue format = args.items[1];
    bool has_only_common = is_common(format);
    if (!has_only_common)
        rill_check_directives(at, format, "YmdHMSaAbBcCDeFgGhIjklnpPrRstTuUVwWxXyzZLfNq%", "write");
    Moment moment = {.instant = (int64_t)args.items[0].number};
    moment.setting = rill_zone_setting(rill_zone(at, rill_arg(args, 2)), moment.instant);
    moment.time = rill_instant_to_civil(moment.instant + moment.setting->offset);

    RillText text = {.beyond_ascii = !(format.head & RILL_ASCII)};
    rill_text_reserve(&text, 2 * rill_length(format));
    RillScanner rest = {format.text, format.text + rill_length(format)};
    while (rest.next < rest.end) {
        char c = *rest.next++;
        if (c == '%' && has_only_common && add_common(&text, *rest.next, moment.time)) {
            rest.next++;
        } else if (c == '%') {
            add_directive(&text, rill_take_directive(&rest), &moment);
        } else {
            rill_text_add_char(&text, c);
        }
    }
    return rill_text_finish(&text);
}
