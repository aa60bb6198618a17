// duration.c: making durations, their methods and their text.
#include "lang/calendar.h"
#include "lang/format.h"
#include "lang/method.h"
#include "lang/temporal.h"

#include <math.h>

// Months differ in length, so a duration keeps two amounts: its months, and the rest in
// milliseconds.
typedef enum { IN_MONTHS, IN_MS, AMOUNT_COUNT } Amount;

// In the order of the parameters of `duration`.
typedef enum { YEARS, MONTHS, DAYS, HOURS, MINUTES, SECONDS, MS, UNIT_COUNT } Unit;

static const struct {
    char name[sizeof "minutes"], symbol[sizeof "ms"];
    Amount amount;
    double size;
} units[UNIT_COUNT] = {
    {"years", "y", IN_MONTHS, 12},
    {"months", "mo", IN_MONTHS, 1},
    {"days", "d", IN_MS, RILL_DAY_MS},
    {"hours", "h", IN_MS, RILL_HOUR_MS},
    {"minutes", "m", IN_MS, RILL_MINUTE_MS},
    {"seconds", "s", IN_MS, RILL_SECOND_MS},
    {"ms", "ms", IN_MS, 1},
};

RillValue rill_calendar_duration(double months, double milliseconds) {
    double *amounts = rill_alloc_bytes(AMOUNT_COUNT * sizeof(double));
    amounts[IN_MONTHS] = months;
    amounts[IN_MS] = milliseconds;
    return (RillValue){RILL_DURATION, {.numbers = amounts}};
}

RillValue rill_duration(double milliseconds) { return rill_calendar_duration(0, milliseconds); }
double rill_duration_months(RillValue duration) { return duration.numbers[IN_MONTHS]; }
double rill_duration_ms(RillValue duration) { return duration.numbers[IN_MS]; }

static double checked_count(RillAt at, Unit unit, RillValue count) {
    if (!rill_is_set(count)) return 0;
    if (rill_kind(count) == RILL_NUMBER && count.number >= 0 && isfinite(count.number))
        return count.number;
    RillValue shown = rill_quote(count);
    rill_halt(at, RILL_INVALID_INPUT,
              "a duration's %s must be a finite number, 0 or more, got %.*s", units[unit].name,
              RILL_SPELL(shown));
}

RillValue rill_fn_duration(RillAt at, RillArgs args) {
    double amounts[AMOUNT_COUNT] = {0};
    for (Unit unit = 0; unit < UNIT_COUNT; unit++)
        amounts[units[unit].amount] +=
            checked_count(at, unit, rill_arg(args, unit)) * units[unit].size;
    return rill_calendar_duration(amounts[IN_MONTHS], amounts[IN_MS]);
}

// How many of a unit are left once the larger units are taken out: 90 minutes has 1 in HOURS and 30
// in MINUTES. Months and milliseconds, the smallest unit of each amount, keep any fraction.
static double part(RillValue duration, Unit unit) {
    double amount = duration.numbers[units[unit].amount];
    if (unit != YEARS && unit != DAYS) amount = fmod(amount, units[unit - 1].size);
    return units[unit].size == 1 ? amount : floor(amount / units[unit].size);
}

// Text

void rill_format_duration(RillText *text, RillValue duration) {
    size_t start = text->length;
    for (Unit unit = 0; unit < UNIT_COUNT; unit++) {
        double count = part(duration, unit);
        if (!(count > 0)) continue;
        rill_format_number(text, count);
        rill_text_add_c(text, units[unit].symbol);
    }
    if (text->length == start) rill_text_add_c(text, "0ms");
}

// Removes a run of letters from the front of `*rest`, or if `letters` is false a run of anything
// else, and gives it. So "90m5s" comes apart as "90", "m", "5", "s".
static RillValue take_run(RillValue *rest, bool letters) {
    size_t length = 0;
    while (length < rill_length(*rest) &&
           (rest->text[length] >= 'a' && rest->text[length] <= 'z') == letters)
        length++;
    RillValue run = rill_substring(*rest, 0, length);
    *rest = rill_substring(*rest, length, rill_length(*rest) - length);
    return run;
}

// Units must come from the largest to the smallest, as they are printed.
RillValue rill_read_duration(RillValue string) {
    double amounts[AMOUNT_COUNT] = {0}, count;
    Unit unit = 0;
    do {
        if (!rill_read_number(take_run(&string, false), &count) || count < 0) return rill_unset();
        RillValue symbol = take_run(&string, true);
        while (unit < UNIT_COUNT && !rill_string_is(symbol, units[unit].symbol)) unit++;
        if (unit == UNIT_COUNT) return rill_unset();
        amounts[units[unit].amount] += count * units[unit].size;
    } while (rill_length(string) > 0);
    return rill_calendar_duration(amounts[IN_MONTHS], amounts[IN_MS]);
}

// Methods. `.ms` and `.add` are shared with datetimes.

static double total_ms(RillAt at, RillValue duration) {
    if (rill_duration_months(duration) > 0)
        rill_halt_fatal(at, RILL_R003,
                        "a duration with months has no `.total_ms`: months differ in length");
    return rill_duration_ms(duration);
}

RILL_PROPERTY(months, rill_number(rill_duration_months(self)))
RILL_PROPERTY(days, rill_number(part(self, DAYS)))
RILL_PROPERTY(hours, rill_number(part(self, HOURS)))
RILL_PROPERTY(minutes, rill_number(part(self, MINUTES)))
RILL_PROPERTY(seconds, rill_number(part(self, SECONDS)))
RILL_PROPERTY(total_ms, rill_number(total_ms(at, self)))
RILL_PROPERTY(display, rill_to_string(at, self))

RillValue rill_method_subtract(RillAt at, RillValue self, RillArgs args) {
    rill_check_receiver(at, "subtract", self, RILL_IS(DURATION));
    RillValue other = rill_method_operand(at, "subtract", args, RILL_IS(DURATION));
    double months = rill_duration_months(self) - rill_duration_months(other);
    double ms = rill_duration_ms(self) - rill_duration_ms(other);
    if (months < 0 || ms < 0)
        rill_halt_fatal(at, RILL_R003, "`.subtract` would give a negative duration");
    return rill_calendar_duration(months, ms);
}

RillValue rill_method_multiply(RillAt at, RillValue self, RillArgs args) {
    rill_check_receiver(at, "multiply", self, RILL_IS(DURATION));
    double factor = rill_method_operand(at, "multiply", args, RILL_IS(NUMBER)).number;
    if (factor < 0) rill_halt_fatal(at, RILL_R003, "`.multiply` would give a negative duration");
    return rill_calendar_duration(rill_duration_months(self) * factor,
                                  rill_duration_ms(self) * factor);
}
