// Any bytes are refused as a zone's file and as a zone's rule, or give clocks that can be read at
// any instant.
#include "lang/calendar.h"
#include "modules/time/zone_rule.h"

#include <stdlib.h>
#include <string.h>

static const int64_t instants[] = {-(int64_t)RILL_LAST_INSTANT, -1, 1711846800000, 4118083200000,
                                   (int64_t)RILL_LAST_INSTANT};
enum { INSTANT_COUNT = sizeof instants / sizeof *instants };

static void check_setting(const RillClockSetting *setting) {
    if (abs(setting->offset) > 27 * RILL_HOUR_MS) abort();
    if (!memchr(setting->abbreviation, '\0', sizeof setting->abbreviation)) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    RillZoneRule rule;
    if (rill_read_zone_rule((const char *)data, size, &rule))
        for (size_t i = 0; i < INSTANT_COUNT; i++)
            check_setting(rill_zone_rule_setting(&rule, instants[i]));

    RillZone *zone = rill_zone_from_file(data, size);
    for (size_t i = 0; zone && i < INSTANT_COUNT; i++) {
        check_setting(rill_zone_setting(zone, instants[i]));
        RillZoneInstants found = rill_zone_instants(zone, instants[i]);
        if (llabs(found.first - instants[i]) > 2 * RILL_DAY_MS) abort();
    }
    free(zone);
    return 0;
}
