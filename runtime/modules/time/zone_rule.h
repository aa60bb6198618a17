// zone_rule.h: a zone given by a yearly rule, as POSIX spells it: `CET-1CEST,M3.5.0,M10.5.0/3`.
//
// A zone's file ends with such a rule, for the years after the last change that it lists. The
// variable TZ may hold one too.
#ifndef RILL_MODULES_TIME_ZONE_RULE_H
#define RILL_MODULES_TIME_ZONE_RULE_H

#include "modules/time/zone.h"

// When in each year the clocks change.
typedef struct {
    enum {
        RILL_BY_WEEKDAY,      // `M3.5.0`: the last (5) Sunday (0) of March.
        RILL_BY_DAY,          // `59`: days since 1 January.
        RILL_BY_DAY_NOT_LEAP, // `J60`: from 1, and never counting 29 February.
    } form;
    int month, week, day;
    int64_t time; // After that day's midnight, by the clocks before the change.
} RillYearlyChange;

typedef struct {
    RillClockSetting standard, summer;
    bool has_summer;
    RillYearlyChange summer_starts, summer_ends;
} RillZoneRule;

// False if the text is not a rule.
bool rill_read_zone_rule(const char *text, size_t length, RillZoneRule *rule);
const RillClockSetting *rill_zone_rule_setting(const RillZoneRule *rule, int64_t instant);

#endif
