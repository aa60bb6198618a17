// zone.h: time zones, from the system's database.
//
// The C library can serve only one zone at a time, named in the environment of the whole process.
// So the database's files (TZif, RFC 8536) are read here. A zone is loaded once, never changes and
// is never freed; every function may be called on any thread. Times are in milliseconds.
#ifndef RILL_MODULES_TIME_ZONE_H
#define RILL_MODULES_TIME_ZONE_H

#include <rill/generated.h>

typedef struct RillZone RillZone;

// How a zone's clocks are set during some period.
typedef struct {
    int32_t offset; // Ahead of UTC.
    char abbreviation[12];
} RillClockSetting;

// The zone that a script names: an IANA name, "local", an offset such as "+01:00", or a number of
// hours. UTC if `name` is unset. Halts for a name that is not known.
const RillZone *rill_zone(RillAt at, RillValue name);

// The zone in the bytes of a TZif file, from malloc; NULL if they are malformed.
RillZone *rill_zone_from_file(const unsigned char *bytes, size_t size);

const RillClockSetting *rill_zone_setting(const RillZone *zone, int64_t instant);

// The instants at which a zone's clocks show some time. They are the same on an ordinary day, and
// differ in the hour that is repeated in autumn. For a time that is skipped in spring, both are the
// instant at which the clocks jump.
typedef struct {
    int64_t first, last;
    bool is_skipped;
} RillZoneInstants;

// `clock` is the time shown, counted as if it were UTC.
RillZoneInstants rill_zone_instants(const RillZone *zone, int64_t clock);

#endif
