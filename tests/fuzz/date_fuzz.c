// Any text is refused, or is an instant that survives a trip through the calendar and through its
// printed form.
#include "core/interrupt.h"
#include "lang/calendar.h"
#include "lang/temporal.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int64_t instant, again;
    if (!rill_parse_instant((const char *)data, size, &instant)) return 0;
    RillCivilTime time = rill_instant_to_civil(instant);
    if (rill_civil_to_instant(time) != instant) abort();

    // A zone can carry a date out of the years that have four digits.
    RillValue printed = rill_to_string(RILL_NOWHERE, rill_datetime((double)instant));
    bool is_readable = rill_parse_instant(printed.text, rill_length(printed), &again);
    if (is_readable != (time.year >= 0 && time.year <= 9999)) abort();
    if (is_readable && again != instant) abort();
    return 0;
}
