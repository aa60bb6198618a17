#!/usr/bin/env bash
# The samples that read an access log, checked against awk.
# shellcheck source=lib.sh disable=SC2016
source "$(dirname "$0")/lib.sh"

log=$ROOT/samples/data/access.log
report=$ROOT/samples/log-report.rill

report_by_awk() {
    echo 'requests  failed    KiB  path'
    awk '{ n[$7]++; failed[$7] += $9 >= 400; bytes[$7] += $10 }
        END { for (p in n) printf "%8d%8d%7.1f  %s\n", n[p], failed[p], bytes[p] / 1024, p }' "$1" |
        LC_ALL=C sort -k1,1nr -k4
}

test_log_report() { prints "$(report_by_awk "$log")" "$RILLC" run "$report" "$log"; }

test_log_report_passes_over_other_lines() {
    printf '%s\n' "" "restarting" "one two three four five six seven eight nine ten" >noise
    prints "$(report_by_awk "$log")" "$RILLC" run "$report" - "$log" <noise
    prints "requests  failed  KiB  path" "$RILLC" run "$report"
}

test_the_tutorial_s_tool_survives_a_blank_line() {
    sed -n '/Save this as `largest.rill`/,/^```$/p' "$ROOT/docs/tutorial.md" | sed '1,/^```rill/d; $d' >largest.rill
    "$RILLC" --entry main largest.rill
    sed G "$log" >spaced.log
    prints "$(sort -s -k10,10nr "$log" | head -n 2)" ./largest -n 2 spaced.log
}

test_filter_spread_by_gnu_parallel() {
    need parallel
    for _ in {1..200}; do cat "$log"; done >big.log
    export RILLC PARALLEL_HOME=$PWD
    prints "$(awk '$9 >= 500' big.log)" "$ROOT/samples/parallel/run.sh" big.log --status 500
}

run_tests
