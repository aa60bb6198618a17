#include "modules/time/zone.h"

#include "core/text.h"
#include "lang/calendar.h"
#include "lang/format.h"
#include "modules/time/scanner.h"
#include "modules/time/zone_rule.h"

#include <limits.h>
#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int64_t since;
    RillClockSetting setting;
} Period;

struct RillZone {
    bool
        has_rule; // The rule applies from the start of the last period, or always if there is none.
    RillZoneRule rule;
    size_t count;
    Period periods[]; // In order. The first reaches back for ever.
};

static const RillZone utc = {.has_rule = true, .rule.standard.abbreviation = "UTC"};

// Clocks

const RillClockSetting *rill_zone_setting(const RillZone *zone, int64_t instant) {
    if (zone->has_rule && (zone->count == 0 || instant >= zone->periods[zone->count - 1].since))
        return rill_zone_rule_setting(&zone->rule, instant);
    size_t low = 0, high = zone->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(zone->periods[middle].since <= instant ? &low : &high) = middle;
    }
    return &zone->periods[low].setting;
}

static int32_t offset_at(const RillZone *zone, int64_t instant) {
    return rill_zone_setting(zone, instant)->offset;
}

// No zone changes twice in two days, so only the offsets of a day before and a day after can apply.
RillZoneInstants rill_zone_instants(const RillZone *zone, int64_t clock) {
    int32_t before = offset_at(zone, clock - RILL_DAY_MS);
    int32_t after = offset_at(zone, clock + RILL_DAY_MS);
    int64_t by_old = clock - before, by_new = clock - after;
    if (before == after) return (RillZoneInstants){by_old, by_old, false};

    bool old_fits = offset_at(zone, by_old) == before, new_fits = offset_at(zone, by_new) == after;
    if (old_fits || new_fits)
        return (RillZoneInstants){old_fits ? by_old : by_new, new_fits ? by_new : by_old, false};

    // The jump lies after `by_new` and no later than `by_old`.
    while (by_old - by_new > 1) {
        int64_t middle = by_new + (by_old - by_new) / 2;
        *(offset_at(zone, middle) == before ? &by_new : &by_old) = middle;
    }
    return (RillZoneInstants){by_old, by_old, true};
}

// TZif files. Each has its data twice, first with times of 4 bytes and then with times of 8.

enum { HEADER_SIZE = 44, TYPE_SIZE = 6, LARGEST_FILE = 1 << 16 };

// The counts that end a header, in their order.
typedef struct {
    size_t universal_flags, standard_flags, leap_seconds, changes, types, characters;
} Counts;

static uint64_t big_endian(const unsigned char *bytes, size_t size) {
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++) number = number << 8 | bytes[i];
    return number;
}

// Gives the size of the header and its data, or 0 if they are not all there.
static size_t read_header(const unsigned char *bytes, size_t size, size_t time_size, Counts *n) {
    if (size < HEADER_SIZE || memcmp(bytes, "TZif", 4) != 0) return 0;
    const unsigned char *p = bytes + HEADER_SIZE - 6 * 4;
    *n = (Counts){big_endian(p, 4),      big_endian(p + 4, 4),  big_endian(p + 8, 4),
                  big_endian(p + 12, 4), big_endian(p + 16, 4), big_endian(p + 20, 4)};
    size_t total = HEADER_SIZE + n->changes * (time_size + 1) + n->types * TYPE_SIZE +
                   n->characters + n->leap_seconds * (time_size + 4) + n->standard_flags +
                   n->universal_flags;
    return total <= size ? total : 0;
}

// A type is an offset of 4 bytes, a flag for summer time, and the place of its abbreviation.
static bool read_setting(const unsigned char *types, const Counts *counts, size_t index,
                         RillClockSetting *setting) {
    enum { MOST_SECONDS = 26 * 60 * 60 };
    if (index >= counts->types) return false;
    const unsigned char *type = types + index * TYPE_SIZE;
    int32_t seconds = (int32_t)big_endian(type, 4);
    if (seconds < -MOST_SECONDS || seconds > MOST_SECONDS || type[5] >= counts->characters)
        return false;
    setting->offset = seconds * RILL_SECOND_MS;
    snprintf(setting->abbreviation, sizeof setting->abbreviation, "%.*s",
             (int)(counts->characters - type[5]), types + counts->types * TYPE_SIZE + type[5]);
    return true;
}

static bool read_periods(RillZone *zone, const unsigned char *times, const Counts *counts) {
    const int64_t furthest = INT64_MAX / RILL_SECOND_MS;
    const unsigned char *indexes = times + counts->changes * 8, *types = indexes + counts->changes;
    zone->count = counts->changes + 1;
    zone->periods[0].since = INT64_MIN;
    for (size_t i = 0; i < counts->changes; i++) {
        int64_t seconds = (int64_t)big_endian(times + i * 8, 8);
        seconds = seconds < -furthest ? -furthest : seconds > furthest ? furthest : seconds;
        Period *period = &zone->periods[i + 1];
        period->since = seconds * RILL_SECOND_MS;
        if (!read_setting(types, counts, indexes[i], &period->setting)) return false;
    }
    return read_setting(types, counts, 0, &zone->periods[0].setting);
}

RillZone *rill_zone_from_file(const unsigned char *bytes, size_t size) {
    Counts counts;
    size_t first = read_header(bytes, size, 4, &counts);
    size_t second = first ? read_header(bytes + first, size - first, 8, &counts) : 0;
    // The zones under `right/` count leap seconds, which a datetime does not.
    if (!second || counts.leap_seconds > 0) return NULL;

    RillZone *zone =
        rill_allocated(calloc(1, sizeof *zone + (counts.changes + 1) * sizeof(Period)));
    if (!read_periods(zone, bytes + first + HEADER_SIZE, &counts)) {
        free(zone);
        return NULL;
    }
    // The rule stands last, between two line ends.
    size_t rest = size - first - second;
    zone->has_rule = rest > 2 && rill_read_zone_rule((const char *)bytes + first + second + 1,
                                                     rest - 2, &zone->rule);
    return zone;
}

// Finding a zone. Each of these gives NULL if there is no such zone.

static const RillZone *zone_at_path(const char *path) {
    FILE *file = fopen(path, "rbe");
    if (!file) return NULL;
    unsigned char *bytes = rill_alloc_bytes(LARGEST_FILE);
    size_t size = fread(bytes, 1, LARGEST_FILE, file);
    fclose(file);
    return rill_zone_from_file(bytes, size);
}

// A name needs no permission, so it must not lead out of the database.
static const RillZone *zone_in_database(const char *name) {
    if (*name == '/' || strchr(name, '.')) return NULL;
    const char *folder = getenv("TZDIR");
    char path[PATH_MAX];
    int length = snprintf(path, sizeof path, "%s/%s",
                          folder && *folder ? folder : "/usr/share/zoneinfo", name);
    return length < PATH_MAX ? zone_at_path(path) : NULL;
}

static const RillZone *zone_of_rule(RillZoneRule rule) {
    RillZone *zone = rill_allocated(calloc(1, sizeof *zone));
    zone->has_rule = true;
    zone->rule = rule;
    return zone;
}

static const RillZone *zone_of_offset(RillValue text) {
    RillScanner scanner = {text.text, text.text + rill_length(text)};
    RillZoneRule rule = {0};
    if (!rill_scan_take_offset(&scanner, &rule.standard.offset) || scanner.next < scanner.end)
        return NULL;
    snprintf(rule.standard.abbreviation, sizeof rule.standard.abbreviation, "%.*s",
             RILL_SPELL(text));
    return zone_of_rule(rule);
}

// As the C library finds it, except that a TZ that it would silently take for UTC is refused.
static const RillZone *local_zone(RillAt at) {
    const char *name = getenv("TZ");
    if (!name) {
        const RillZone *zone = zone_at_path("/etc/localtime");
        return zone ? zone : &utc;
    }
    name += *name == ':';
    if (!*name || strcmp(name, "UTC") == 0) return &utc;
    const RillZone *zone = *name == '/' ? zone_at_path(name) : zone_in_database(name);
    if (zone) return zone;
    RillZoneRule rule;
    if (rill_read_zone_rule(name, strlen(name), &rule)) return zone_of_rule(rule);
    rill_halt(at, RILL_INVALID_INPUT, "the variable TZ names an unknown time zone, \"%s\"", name);
}

static const RillZone *load_zone(RillAt at, RillValue name) {
    if (rill_string_is(name, "local")) return local_zone(at);
    if (rill_string_is(name, "UTC") || rill_string_is(name, "Z")) return &utc;
    const RillZone *zone = zone_of_offset(name);
    if (!zone) zone = zone_in_database(rill_c_string(at, name));
    if (zone) return zone;
    rill_help("a zone is \"UTC\", \"local\", an offset such as \"+01:00\", or a name such as "
              "\"Europe/Paris\" from the system's package tzdata");
    rill_halt(at, RILL_INVALID_INPUT, "unknown time zone %.*s", RILL_SPELL(rill_quote(name)));
}

// The zones loaded so far. Entries are only ever added, so threads read them without a lock; two
// that load the same zone at once just add it twice.
typedef struct Known {
    struct Known *next;
    const RillZone *zone;
    size_t length;
    char name[];
} Known;

static const RillZone *zone_named(RillAt at, RillValue name) {
    enum { BUCKET_COUNT = 64 };
    static Known *_Atomic buckets[BUCKET_COUNT];
    Known *_Atomic *bucket = &buckets[rill_string_hash(name) % BUCKET_COUNT];
    for (const Known *known = *bucket; known; known = known->next)
        if (rill_same_string(name, rill_string_view(known->name, known->length, false)))
            return known->zone;

    const RillZone *zone = load_zone(at, name);
    Known *known = rill_allocated(malloc(sizeof *known + rill_length(name)));
    *known = (Known){*bucket, zone, rill_length(name)};
    memcpy(known->name, name.text, known->length);
    while (!atomic_compare_exchange_weak(bucket, &known->next, known)) {
    }
    return zone;
}

const RillZone *rill_zone(RillAt at, RillValue name) {
    if (!rill_is_set(name)) return &utc;
    if (rill_kind(name) == RILL_STRING) return zone_named(at, name);

    if (!(fabs(name.number) < 24)) {
        rill_halt(at, RILL_INVALID_INPUT, "an offset must be less than 24 hours, got %.*s",
                  RILL_SPELL(rill_quote(name)));
    }
    int minutes = (int)lround(fabs(name.number) * 60);
    char text[32];
    int length = snprintf(text, sizeof text, "%c%02d:%02d", name.number < 0 ? '-' : '+',
                          minutes / 60, minutes % 60);
    return zone_named(at, rill_string_view(text, length, true));
}
