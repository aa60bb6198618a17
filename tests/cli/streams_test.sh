#!/usr/bin/env bash
# Streams through real pipes, signals, child processes and C extensions.
# shellcheck source=lib.sh disable=SC2016
source "$(dirname "$0")/lib.sh"

# build SOURCE [OPTION…]: ./main, in which $ms(N) is a duration.
build() {
    printf '%s\n' '|n| duration(...dict[ms: $n]) => $ms' "$1" >main.rill
    "$RILLC" main.rill "${@:2}"
}

# Runs a command in the background, as $program. It reads descriptor 3, and writes ./out and ./err.
start() {
    rm -f in out
    mkfifo in
    set -m # Otherwise the shell has it ignore SIGINT.
    "$@" >out 2>err <in &
    program=$!
    set +m
    trap 'kill -KILL $program 2>/dev/null || true' EXIT
    exec 3>in
}

# The lines go in one write, so that no timer can fall between them.
send() { env printf '%s\n' "$@" >&3; }
shows() { [[ $(paste -sd ' ' out) == "$1" ]]; }

# Ends the program's input, and expects it to exit with this status.
finish() {
    local actual=0
    exec 3>&-
    wait_until has_ended "$program"
    wait "$program" || actual=$?
    expect_equal $actual "$1"
}

# through_bursts STAGES FIRST SECOND THIRD: what is printed for `a b`, `c d` and `e`. Each pause
# lasts until the output has come, and then a little longer than the stages' 200 ms.
through_bursts() {
    build "io::lines() -> $1" --output lines
    start ./main
    send a b
    wait_until shows "$2"
    sleep 0.3
    send c d
    wait_until shows "$2 $3"
    sleep 0.3
    send e
    finish 0
    shows "$2 $3 $4" || fail "got $(<out)"
}

test_debounce() { through_bursts 'debounce($ms(200))' b d e; }
test_sample() { through_bursts 'sample($ms(200))' b d e; }
test_throttle() { through_bursts 'throttle($ms(200))' a c e; }
test_idle_flush() {
    through_bursts 'batch(9, dict[idle_flush: $ms(200)]) -> fan({ .join("") })' ab cd e
}

test_a_line_is_printed_before_the_next_arrives() {
    through_bursts 'filter({ $ != "b" }) -> fan({ .upper })' A 'C D' E
}

test_so_is_the_result_of_a_body_that_waits() {
    through_bursts 'fan({ pass { time::sleep($ms(1)) } })' 'a b' 'c d' e
}

test_stdin_stays_blocking() {
    build 'io::lines() -> debounce($ms(1))' --output lines
    start ./main
    send a
    wait_until shows a
    flags=$(awk '/^flags/ { print $2 }' "/proc/$program/fdinfo/0")
    expect_equal $((flags & 04000)) 0
    finish 0
}

test_a_lone_reader_starts_no_loop() {
    build 'io::lines()' --output lines
    start ./main
    send a
    wait_until shows a
    expect_equal "$(find "/proc/$program/fd" -lname '*eventpoll*')" ""
    finish 0
}

test_stdin_may_be_a_file_or_a_terminal() {
    build 'io::lines() -> debounce($ms(60000)) -> fan({ "got {$}" })' --output lines
    printf '%s\n' a b >file
    prints "got b" ./main <file
    need script
    run script -qec ./main /dev/null <file
    expect_in_stdout "got b"
}

test_a_long_stream_needs_little_memory() {
    build 'io::lines() -> filter({ .ends_with("000000") }) -> fan({ "<{$}>" })' \
        --output lines --max-iter none
    RILL_MAX_MEMORY=10M prints $'<1000000>\n<2000000>' ./main < <(seq 2500000)
}

# probe::numbers() is endless, and says on stderr when it is opened and disposed of.
write_probe() {
    cat >probe.c <<'END'
#include <rill/rill.h>
#include <stdio.h>
static RillValue next(RillAt at, void *count) { return (void)at, rill_number(++*(double *)count); }
static void dispose(void *count) { (void)count, fputs("disposed\n", stderr); }
static RillValue numbers(RillAt at, RillArgs args) {
    static const RillStreamClass endless = {.next = next, .dispose = dispose};
    (void)args, fputs("opened\n", stderr);
    return rill_stream(at, &endless, rill_alloc(sizeof(double)));
}
static const RillNative functions[] = {{"numbers", numbers, RILL_IS(STREAM), {RILL_NO_PARAMS}}};
RILL_EXTENSION(probe, functions);
END
}

# disposes_once STATUS SOURCE
disposes_once() {
    build "$2" probe.c
    run ./main
    expect_status "$1"
    expect_equal "$(grep -c '^disposed' <<<"$stderr")" 1
}

test_every_way_out_disposes_once() {
    write_probe
    local stop
    for stop in '-> seq({ ($ > 2) ? break })' '-> take(2)' '-> take(0)' '^(limit: 2) -> each { $ }' \
        '-> stop_when({ $ > 2 })' '-> fan({ time::sleep($ms(1)) }) -> take(2)'; do
        disposes_once 0 "probe::numbers() $stop"$'\nio::eprint("after")'
        expect_stderr $'opened\ndisposed\nafter'
    done
    disposes_once 0 'probe::numbers().next().value'
    disposes_once 1 'probe::numbers() -> seq({ error "no" })'
    disposes_once 1 'probe::numbers() -> seq({ $ })'
    expect_in_stderr RILL-R010
}

# dies_of SIGNAL STATUS LAST_LINE: with a stream open and output still in the buffer.
dies_of() {
    build 'log("printed")
        probe::numbers() => $open
        '"$3" probe.c --max-iter none
    start ./main
    wait_until grep -q opened err
    kill "-$1" "$program"
    wait_until has_ended "$program"
    finish "$2"
    expect_equal "$(cat out err)" $'printed\nopened\ndisposed'
}

test_signals_flush_and_dispose() {
    write_probe
    dies_of INT 130 'range(0, 1000000000000) -> fold(0, { ($@ + $) % 7 })'
    dies_of TERM 143 'io::read()'
    dies_of TERM 143 'time::sleep($ms(60000))'
    dies_of INT 130 'io::lines() -> debounce($ms(10))'
}

test_a_signal_ends_a_program_whose_output_is_stuck() {
    build 'range(0, 1000000000) -> seq({ log($) })' --max-iter none
    mkfifo unread
    exec 4<>unread
    start sh -c 'exec ./main >unread'
    sleep 0.2
    kill -TERM "$program"
    finish 143
}

test_async_bodies_are_given_up_after_five_seconds() {
    build '7 -> pass<async: true> { time::sleep($ms(3600000)) }'
    run ./main
    expect_status 0
    expect_stdout 7
    expect_in_stderr 'gave up on 1 `pass<async: true>` body after 5 s'
}

# ./child prints its process id, then sleeps; with an argument, it ignores SIGTERM.
write_child() {
    printf '%s\n' '#!/bin/sh' '[ $# = 0 ] || trap "" TERM' 'echo $$ | tee pid' 'exec sleep 60' >child
    chmod +x child
}

test_disposal_ends_a_child() {
    write_child
    build 'exec::lines("./child", $) -> take(1) -> .head -> log
        io::read().len' --allow exec
    for argument in "" stubborn; do
        start ./main $argument
        wait_until test -s out
        wait_until has_ended "$(<out)"
        finish 0
    done
}

test_no_child_outlives_the_program() {
    write_child
    build 'exec::run("./child", list["stubborn"])' --allow exec
    start ./main
    wait_until test -s pid
    kill -TERM "$program"
    finish 143
    wait_until has_ended "$(<pid)"
}

test_more_children_than_descriptors() {
    build 'range(0, 700) -> fan({ exec::run("echo", list[$]).stdout.trim -> number }) -> col::sum' \
        --allow exec=echo
    ulimit -n 1024
    prints 244650 ./main
}

test_exec_never_falls_back_on_a_shell() {
    echo 'touch ran' >plain
    chmod +x plain
    fails 1 'cannot run `./plain`' "$RILLC" eval --allow exec 'exec::run("./plain")'
    test ! -e ran
}

test_live_alert_sample() {
    "$RILLC" "$ROOT/samples/live-alert.rill" -o live-alert
    local alert='ALERT 2025-03-14T09:00:11Z ERROR database connection refused'
    prints "$alert" ./live-alert "$ROOT/samples/data/service.log"
    start ./live-alert
    cat "$ROOT/samples/data/service.log" >&3
    wait_until shows "$alert"
    finish 0
}

app=$ROOT/samples/extension/app.c

test_extension_sample() {
    prints '3 errors in 8 lines
list["INFO up", "INFO busy"]
tea costs 3
`soup` is not on the menu
cake costs 4.5
1.00' "$RILLC" run "$app" "$ROOT/samples/extension/main.rill" "$ROOT/samples/data/service.log"
}

test_extension_streams() {
    build 'log(app::stream_numbers() -> each(0) { $@ + $ })
        log(app::stream_numbers() -> filter { $ > 0 })
        log(app::events() ^(limit: 2) -> each { $.id })
        log(guard { app::lines("missing") }.!code)
        log(guard { timeout<total: $ms(1)> { app::price("tea") } }.!code)
        log(range(0, 2000) -> fan({ app::price("tea") }) -> col::sum)
        app::infinite_stream() -> each { $ }' "$app"
    fails 1 'error[RILL-R010]' ./main
    expect_stdout $'list[1, -1, 2, 6]\nlist[1, 3, 4]\nlist[0, 1]\n#NOT_FOUND\n#RILL_R082\n6000'
}

test_extension_arguments_are_checked() {
    build 'app::embed(3)' "$app"
    fails 1 'error[RILL-R001]' ./main
}

run_tests
