#!/usr/bin/env bash
# How a program ends: its halt report, and what becomes of its output.
# shellcheck disable=SC2016 # `$` in single quotes is rill's.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_a_halt_shows_the_line_the_help_and_the_calls() {
    printf '%s\n' '|d| { "é{$d.nme}" } => $name' '|d| { $name($d) } => $greet' \
        '$greet(dict[name: $[0]])' >main.rill
    for level in -O0 -O2; do
        fails 1 'error[RILL-R009]: the dict has no member `nme`' "$RILLC" run $level main.rill x
        expect_in_stderr $'    1 | |d| { "é{$d.nme}" } => $name\n      |      '
        expect_in_stderr '= help: its keys are name'
        expect_in_stderr $'at main.rill:2:7, in $greet\n          at main.rill:3:1'
    done
}

test_a_member_that_holds_no_value_is_not_called_missing() {
    printf '%s\n' 'dict[n: (1 -> { $.n })] => $d' '$d.n' >main.rill
    for level in -O0 -O2; do
        fails 1 'error[RILL-R009]: `.n` holds no value' "$RILLC" run $level main.rill
    done
}

test_a_halt_names_where_a_value_became_invalid() {
    printf '%s\n' 'guard { $[3] } => $third' '$third -> .len' >main.rill
    fails 1 'main.rill:2:' "$RILLC" run main.rill
    expect_in_stderr 'invalid since main.rill:1:'
}

test_output_comes_before_the_halt() {
    "$RILLC" eval '"first" -> log -> { $[0] }' >both 2>&1 || true
    expect_equal "$(head -1 both)" first
}

test_a_line_longer_than_the_buffer_keeps_its_place() {
    run "$RILLC" eval --output lines 'list["a", "b" -> .repeat(200000), "c"]'
    expect_equal "$(cut -c1-2 <<<"$stdout" | tr '\n' ' ')${#stdout}" "a bb c 200004"
}

test_a_failed_write_of_the_result_is_an_error() {
    fails 1 'cannot write to standard output' bash -c '"$0" eval 1 >/dev/full' "$RILLC"
}

test_arguments_that_are_not_utf8_are_read_as_windows_1252() {
    prints 'café 20' "$RILLC" eval '"{$[0]} {.len}"' $'caf\xe9' {1..19}
}

run_tests
