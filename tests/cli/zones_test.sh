#!/usr/bin/env bash
# Time zones, against `date`.
# shellcheck source=lib.sh disable=SC2016,SC2094
source "$(dirname "$0")/lib.sh"

# Among them: half an hour of summer time, a southern summer, a winter that counts as the shift, a
# change at midnight, a skipped day, and rules whose hours are negative or beyond 24.
zones=(Europe/Berlin America/New_York Australia/Lord_Howe Europe/Dublin America/Santiago
    Pacific/Apia America/Nuuk Asia/Jerusalem Asia/Kathmandu Africa/Casablanca)
layout='%F %T %z %Z %a %j %V'

# The second before and the second of each change, in years that are listed and in years that are
# left to the zone's closing rule.
instants_around_changes() {
    for years in 1975,2030 2099,2101; do zdump -v -c "$years" "$1"; done |
        sed -n 's/^[^ ]* *\(.*\) UT = .*/\1/p' | date -u -f - +%s
    echo 1700000000
}

build() {
    echo "$2" >"$1.rill"
    "$RILLC" -O0 --output lines "$1.rill"
}

build_formatter() {
    build format '$ => $args
        io::lines() -> fan({ time::format(time::parse($, "%s"), $args[1], $args[0]) })'
}

test_times_are_written_as_date_writes_them() {
    need zdump
    build_formatter
    for zone in "${zones[@]}"; do
        instants_around_changes "$zone" >instants
        sed 's/^/@/' instants | TZ=$zone LC_ALL=C date -f - "+$layout" >expected
        ./format "$zone" "$layout" <instants | cmp - expected
    done
}

# A time of the repeated hour names its first instant, so it is compared as the clocks show it.
test_times_are_read_as_date_reads_them() {
    need zdump
    build parse '$[0] => $zone
        io::lines() -> fan({ "@{time::parse($, "", $zone).unix / 1000}" })'
    for zone in "${zones[@]}"; do
        instants_around_changes "$zone" | sed 's/^/@/' | TZ=$zone date -f - '+%F %T' >clocks
        ./parse "$zone" <clocks | TZ=$zone date -f - '+%F %T' | cmp - clocks
    done
}

test_the_local_zone_follows_tz() {
    build_formatter
    seq 1704067200 86399 1735689600 >instants
    for zone in Asia/Tokyo :Europe/Paris '' 'AAA3BBB,M3.2.0/-1,J300' '<+0330>-3:30' 'AAA-2BBB,60,300'; do
        sed 's/^/@/' instants | TZ=$zone date -f - '+%F %T %z' >expected
        TZ=$zone ./format local '%F %T %z' <instants | cmp - expected
    done
    TZ=Nowhere/Land fails 1 "unknown time zone" ./format local %F <instants
}

run_tests
