#!/usr/bin/env bash
# Each run-time limit of docs/limits.md, under a cap on memory and time.
# shellcheck disable=SC2016 # `$` in single quotes is rill's.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# capped_at MEGABYTES COMMAND…: a sanitizer reserves more address space than any cap allows.
capped_at() (
    [[ ${RILL_SANITIZED:-0} == 1 ]] || ulimit -v $(($1 * 1024))
    timeout 60 "${@:2}"
)

capped() { capped_at 2000 "$@"; }

# build FLAGS LINE…: compiles the lines into ./main.
build() {
    printf '%s\n' "${@:2}" >main.rill
    # shellcheck disable=SC2086 # The flags are several words, or none.
    "$RILLC" $1 main.rill
}

repeated() { head -c "$2" /dev/zero | tr '\0' "$1"; }

COUNT='range(0, ($[0] -> number)) -> fold(0, { $@ + 1 })'
DESCEND='|n| { ($n == 0) ? 0 ! (1 + $depth($n - 1)) } => $depth'
ENDLESS='|n| { list[$forever($n + 1)] } => $forever'

test_the_ceiling_is_exact_and_says_how_to_lift_it() {
    build "" "$COUNT"
    prints 10000 capped ./main 10000
    fails 1 'error[RILL-R010]' capped ./main 10001
    expect_in_stderr 'RILL_MAX_ITER'
    RILL_MAX_ITER=none prints 10001 capped ./main 10001
    RILL_MAX_ITER=5 fails 1 'more than 5 iterations' capped ./main 6
}

test_the_variable_only_lowers_a_ceiling_from_the_flag() {
    build "--max-iter 20" "$COUNT"
    RILL_MAX_ITER=none fails 1 'more than 20 iterations' capped ./main 21
    RILL_MAX_ITER=10 fails 1 'more than 10 iterations' capped ./main 11
}

test_a_bad_setting_is_refused() {
    build "" '"unreached"'
    for value in 0 -1 1e3 many; do
        RILL_MAX_ITER=$value fails 1 'RILL_MAX_ITER must be' ./main
        RILL_MAX_MEMORY=$value fails 1 'RILL_MAX_MEMORY must be' ./main
    done
}

test_calls_nest_100000_deep() {
    for level in -O0 -O2; do
        build $level "$DESCEND" '$depth(100000)'
        prints 100000 capped ./main
    done
}

test_endless_recursion_halts_with_a_short_report() {
    for level in -O0 -O2; do
        build $level "$ENDLESS" 'guard { $forever(0) }' '"unreached"'
        fails 1 'error[#STACK_OVERFLOW]' capped ./main
        (($(wc -l <<<"$stderr") < 25)) || unmet "expected a short report"
    done
    fails 1 'error[#STACK_OVERFLOW]' capped_at 150 ./main
}

test_endless_recursion_is_never_made_a_loop() {
    for body in '$spin($n)' '$spin(($n + 1) % 7)' '($n < 0) ? 0 ! $spin($n + 1)'; do
        build "" "|n| { $body } => \$spin" '$spin($.len)'
        fails 1 'error[#STACK_OVERFLOW]' capped_at 150 ./main
    done
}

test_recursion_inside_a_stream() {
    build "" "$DESCEND" '|n| { $depth($n) -> yield }:stream(number) => $source' \
        '$source(($[0] -> number)) -> seq({ $ })'
    prints 'list[100000]' capped ./main 100000
    fails 1 'error[#STACK_OVERFLOW]' capped ./main -1
}

test_recursion_inside_a_worker_thread() {
    build "" "$DESCEND" '$[0] -> number => $last' \
        'range(0, 4000) -> fan({ $depth(($ == 3999) ? $last ! 2000) }) -> .tail'
    RILL_THREADS=2 prints 100000 capped ./main 100000
    RILL_THREADS=2 fails 1 'error[#STACK_OVERFLOW]' capped ./main -1
}

test_a_very_deep_value_halts_whatever_walks_it() {
    skip_if_sanitized # Without the cap, the stack is deep enough.
    local nest='|| { range(0, 1000000) -> fold(dict[], { dict[in: $@] }) } => $nest'
    # A dict's type is allocated on the way down, so there the heap might run out before the stack.
    local type='(range(0, 2000000) -> fold(list[], { list[$@] })) => $lists'$'\n''$lists.^type'
    for walk in '$nest()' '$nest() == $nest()' "$type"; do
        build "--max-iter none" "$nest" "$walk"
        fails 1 'error[#STACK_OVERFLOW]' capped_at 200 ./main
    done
    build "--max-iter none" "$nest" 'json($nest())'
    fails 1 'error[#INVALID_INPUT]' capped_at 200 ./main
}

test_the_memory_limit() {
    build "--max-iter none" '"kept" -> log' \
        'range(0, ($[0] -> number)) -> fan({ dict[name: "row {$}"] }) => $rows' '$rows[-1].name'
    RILL_MAX_MEMORY=32M prints $'kept\nrow 9999' capped ./main 10000
    RILL_MAX_MEMORY=32M fails 1 'error[#OUT_OF_MEMORY]' capped ./main 5000000
    expect_in_stderr RILL_MAX_MEMORY
    expect_stdout kept
}

test_garbage_does_not_count_towards_the_memory_limit() {
    build "--max-iter none" 'range(0, 500000) -> fold(0, { $@ + ("a,{$}" -> .split(",") -> .len) })'
    RILL_MAX_MEMORY=8M prints 1000000 capped ./main
}

test_a_list_that_is_dropped_is_never_kept() {
    for level in -O0 -O2; do
        build "$level --max-iter none" 'range(0, 2000000) -> fan({ "line {$}" }) -> batch(2)' '"done"'
        RILL_MAX_MEMORY=20M prints "done" capped ./main
    done
}

test_a_failed_allocation() {
    skip_if_sanitized
    build "" 'guard { range(0, 60) -> fold("x", { "{$@}{$@}" }) } -> .len'
    fails 1 'error[#OUT_OF_MEMORY]' capped_at 200 ./main
    [[ $stderr != *GC* ]] || unmet "expected no warning from the collector"
}

test_regex_backtracking() {
    build "" '$[0] -> .is_match("^(a+)+$")'
    prints true capped ./main aaaa
    fails 1 'error[#QUOTA_EXCEEDED]' capped ./main "$(repeated a 60)b"
}

test_json_nesting() {
    build "" 'json::read() -> .len'
    prints 1 capped ./main <<<"$(repeated '[' 10000)$(repeated ']' 10000)"
    fails 1 'error[#INVALID_INPUT]' capped ./main <<<"$(repeated '[' 10001)$(repeated ']' 10001)"
}

test_source_nesting() {
    build "" "$(repeated '(' 200)1$(repeated ')' 200)"
    prints 1 capped ./main
    echo "$(repeated '(' 100000)1$(repeated ')' 100000)" >deep.rill
    fails 1 'error[RILL-P001]' capped "$RILLC" deep.rill
}

test_values_survive_constant_collection() {
    build "" 'range(0, 300) -> fold(list[], { list[...$@, dict[id: "n{$}", get: ||{ $.id }]] })' \
        '  -> col::count_by({ $.get }) -> .keys -> .join("") -> .len'
    RILL_GC_STRESS=1 prints 1090 capped ./main
}

run_tests
