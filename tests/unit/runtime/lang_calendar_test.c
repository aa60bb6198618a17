#include "core_checks.h"
#include "dice.h"
#include "lang/calendar.h"
#include "lang/temporal.h"

#include <time.h>

static bool agrees_with_gmtime(int64_t seconds) {
    struct tm expected;
    gmtime_r(&(time_t){seconds}, &expected);
    RillCivilTime time = rill_instant_to_civil(seconds * 1000 + 999);
    return time.year == expected.tm_year + 1900 && time.month == expected.tm_mon + 1 &&
           time.day == expected.tm_mday && time.hour == expected.tm_hour &&
           time.minute == expected.tm_min && time.second == expected.tm_sec && time.ms == 999 &&
           time.weekday % 7 == expected.tm_wday &&
           rill_civil_to_instant(time) == seconds * 1000 + 999;
}

Test(calendar, agrees_with_the_c_library) {
    int64_t reach = (int64_t)RILL_LAST_INSTANT / 1000;
    for (int64_t day = -146097; day <= 146097; day++) {
        int64_t anywhere = (int64_t)dice_below(2 * reach) - reach;
        if (!agrees_with_gmtime(day * 86400) || !agrees_with_gmtime(anywhere))
            cr_assert_fail("day %lld or second %lld", (long long)day, (long long)anywhere);
    }
}

static const char *parsed(const char *text) {
    int64_t instant;
    return rill_parse_instant(text, strlen(text), &instant) ? shown(rill_datetime((double)instant))
                                                            : "refused";
}

Test(iso_8601, has_optional_parts) {
    cr_assert_str_eq(parsed("2024-02-29"), "2024-02-29T00:00:00.000Z");
    cr_assert_str_eq(parsed("2024-02-29T23:59"), "2024-02-29T23:59:00.000Z");
    cr_assert_str_eq(parsed("1969-12-31T23:59:59.5Z"), "1969-12-31T23:59:59.500Z");
    cr_assert_str_eq(parsed("0000-01-01T00:00+01:30"), "-000001-12-31T22:30:00.000Z");
    cr_assert_str_eq(parsed("2023-02-30T24:00"), "2023-03-03T00:00:00.000Z");
}

Test(iso_8601, refuses_anything_else) {
    const char *refused[] = {"",
                             "2024",
                             "2024-1-01",
                             "2024-13-01",
                             "2024-01-00",
                             "2024-01-01Z",
                             "2024-01-01 10:00",
                             "2024-01-01T",
                             "2024-01-01T24:01",
                             "2024-01-01T10:00:60",
                             "2024-01-01T10:00:00.",
                             "2024-01-01T10:00:00.1234",
                             "2024-01-01T10:00+0100",
                             "2024-01-01T10:00Z "};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        cr_assert_str_eq(parsed(refused[i]), "refused", "\"%s\"", refused[i]);
}

Test(duration, reads_back_what_it_prints) {
    for (int round = 0; round < 2000; round++) {
        RillValue duration = rill_calendar_duration(
            (double)dice_below(30), (double)(dice_bits() >> (24 + dice_below(40))) / 2);
        cr_assert(rill_equal(rill_read_duration(rill_to_string(AT, duration)), duration), "%s",
                  shown(duration));
    }
    const char *refused[] = {"", "5", "s", "5x", "-5s", "5s1h"};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        cr_assert_not(rill_is_set(rill_read_duration(rill_static_string(refused[i]))), "\"%s\"",
                      refused[i]);
}

Test(iso_8601, reads_the_usual_shape_only_where_every_byte_fits) {
    for (size_t place = 0; place < RILL_USUAL_TIMESTAMP_LENGTH; place++) {
        for (int byte = 0; byte < 256; byte++) {
            char text[] = "1987-06-25T14:39:50", old = text[place];
            text[place] = (char)byte;
            bool fits = old >= '0' && old <= '9' ? byte >= '0' && byte <= '9'
                                                 : byte == old || (old == 'T' && byte == ' ');
            RillCivilTime time;
            if (rill_read_usual_timestamp(text, sizeof text - 1, &time) != fits)
                cr_assert_fail("byte %d at %zu", byte, place);
        }
    }
}
