#!/usr/bin/env bash
# Executables in the surroundings that cron, containers and supervisors give them.
# shellcheck source=lib.sh disable=SC2016
source "$(dirname "$0")/lib.sh"

# build SOURCE [OPTION…]: ./main, in which $ms(N) is a duration.
build() {
    printf '%s\n' '|n| duration(...dict[ms: $n]) => $ms' "$1" >main.rill
    "$RILLC" -O0 --max-iter none main.rill "${@:2}"
}

# Memory

test_running_out_of_memory_while_children_print() {
    build 'range(0, 4) -> fan({ exec::run("head", list["-c", "30000000", "/dev/zero"]).stdout.len })' \
        --allow exec
    RILL_MAX_MEMORY=8M fails 1 'error[#OUT_OF_MEMORY]' timeout 60 ./main
}

test_a_halt_in_an_extensions_callback_ends_the_program() {
    cat >rash.c <<'END'
#define _GNU_SOURCE
#include <rill/rill.h>
#include <uv.h>
static void on_timer(uv_timer_t *timer) {
    (void)timer;
    rill_halt((RillAt){0}, RILL_CONFLICT, "in a callback");
}
static RillValue arm(RillAt at, RillArgs args) {
    static uv_timer_t timer;
    (void)args;
    uv_timer_init(rill_loop(), &timer);
    uv_timer_start(&timer, on_timer, 1, 0);
    rill_wait(at, &(RillEvent){0});
    return rill_nothing();
}
static const RillNative functions[] = {{"arm", arm, RILL_ANY, {RILL_NO_PARAMS}}};
RILL_EXTENSION(rash, functions);
END
    build 'log("before")
        guard { rash::arm() }
        "after"' rash.c
    fails 1 'error[#CONFLICT]: in a callback' ./main
    expect_stdout before
}

SLEEPERS='range(0, $[0] -> number) -> fan({
    time::sleep($ms(50))
    1
}) -> col::sum'

test_many_bodies_wait_under_a_limit_on_data() {
    skip_if_sanitized
    build "$SLEEPERS"
    ulimit -d 4000000
    prints 20 ./main 20
    prints 3000 ./main 3000
}

# The program is shown a system that does not overcommit, and has 8 GB left to commit.
test_little_is_reserved_without_overcommit() {
    skip_if_sanitized
    build 'range(0, 20) -> fan({
            time::sleep($ms(50))
            io::read("/proc/self/status").match("VmSize:\\s*(\\d+)").groups.head -> number
        }) -> col::max -> { $ < 1000000 }' --allow read
    echo 2 >policy
    printf '%s\n' 'CommitLimit: 9000000 kB' 'Committed_AS: 1000000 kB' >meminfo
    local pretend=(unshare --map-root-user --mount sh -c 'mount --bind meminfo /proc/meminfo &&
        mount --bind policy /proc/sys/vm/overcommit_memory && exec "$0"')
    "${pretend[@]}" true 2>unshare.log || skip "mount namespaces are not available"
    prints true "${pretend[@]}" ./main
}

# Descriptors and signals

test_started_with_standard_descriptors_closed() {
    build 'io::eprint("lost")
        io::write("file", exec::run("echo", list["kept"]).stdout)
        exec::lines("sh", list["-c", "echo noise >&2 && echo fine"]) -> take(1) -> .head' \
        --allow exec --allow write
    prints fine sh -c './main <&- 2>&-'
    expect_equal "$(<file)" kept
    fails 1 'cannot write to standard output' sh -c './main >&-'
    expect_equal "$(<file)" kept
    build 'io::read()'
    fails 1 'cannot read `stdin`' sh -c './main <&-'
}

test_started_with_signals_blocked_or_ignored() {
    build 'log(guard { timeout<total: $ms(20)> { 0 -> while (true) do { $ + 1 } } } ?? "slow")
        range(0, 300000) -> fan({ "{$}".repeat(9).len }) -> col::max -> log
        exec::run("grep", list["SigBlk", "/proc/self/status"]).stdout.trim' --allow exec
    local expected=$'slow\n54\nSigBlk:\t0000000000000000'
    prints "$expected" timeout -s KILL 60 env --block-signal ./main
    prints "$expected" timeout -s KILL 60 env --ignore-signal=CHLD,ALRM ./main
}

test_a_limit_on_processor_time_ends_the_program() {
    build '0 -> while (true) do { "{$}".repeat(99).len }'
    run bash -c 'ulimit -c 0 && ulimit -S -t 1 && ulimit -H -t 5 && ./main; kill -l $?'
    expect_stdout XCPU
}

# Files

test_writing_to_standard_output_by_name() {
    build 'log("a")
        io::append("/dev/stdout", "b\n")
        log("c")
        io::write("/dev/stdout", "d\n")
        "e"' --allow write=/dev/stdout
    prints $'a\nb\nc\nd\ne' ./main
    prints $'a\nb\nc\nd\ne' sh -c './main | cat'
    prints $'a\nb\nc\nd\ne' sh -c 'exec 3>gone 4<gone; rm gone; ./main >&3; cat <&4'
    build 'io::write("/dev/stderr", "x")' --allow write=/dev/stdout
    fails 1 'error[#FORBIDDEN]' bash -o pipefail -c './main | cat'
}

test_a_timeout_ends_a_write_to_a_fifo() {
    build 'timeout<total: $ms(50)> { io::write("fifo", "x".repeat(1000000)) }' --allow write
    mkfifo fifo
    fails 1 'error[RILL-R082]' timeout 60 ./main
    exec 3<>fifo # A reader that never reads.
    fails 1 'error[RILL-R082]' timeout 60 ./main
}

test_bodies_write_to_a_fifo_in_turn() {
    build 'list["a", "b", "c"] -> fan({ io::append("fifo", "{$.repeat(200000)}\n") }) -> .len' \
        --allow write
    mkfifo fifo
    exec 3<>fifo
    head -n 3 <&3 | tr -s abc >seen &
    prints 3 timeout 60 ./main
    wait
    expect_equal "$(<seen)" $'a\nb\nc'
}

test_a_failed_append_is_taken_back() {
    build 'io::append("log", "x".repeat(5000))' --allow write
    echo whole >log
    fails 1 'error[#QUOTA_EXCEEDED]' bash -c 'ulimit -f 2 && ./main'
    expect_equal "$(<log)" whole
}

test_names_that_are_not_utf8() {
    mkdir -p data/$'d\xe9j\xe0'
    echo inside >data/$'d\xe9j\xe0/caf\xe9.txt'
    build '"data/{io::list("data").head}" => $folder
        "{$folder}/{io::list($folder).head}" => $path
        io::append($path, "more")
        "{$path}: {io::read($path)}"' --allow read=data --allow write=data
    prints $'data/déjà/café.txt: inside\nmore' ./main
    mkdir data/déjà
    fails 1 'is not UTF-8, and cannot be told from another' ./main
}

# Children

# ./parent starts a child, which starts one that ignores SIGTERM. Both are listed in ./pids.
write_family() {
    cat >parent <<'END'
#!/bin/sh
sh -c 'echo $$ >pids; (trap "" TERM; sh -c "echo \$\$ >>pids; echo ready; exec sleep 60"); :' &
[ "$1" = leaves ] || wait
END
    chmod +x parent
    build 'exec::lines("./parent", $) -> take(1) -> .head' --allow exec
}

expect_family_ended() {
    local pid
    expect_equal "$(wc -l <pids)" 2
    while read -r pid; do wait_until has_ended "$pid"; done <pids
}

test_a_disposed_childs_children_end_with_it() {
    write_family
    prints ready setsid --wait ./main waits
    expect_family_ended
    prints ready setsid --wait ./main leaves
    expect_family_ended
}

on_a_terminal() { python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' "$@" | tr -d '\r'; }

test_on_a_terminal_too() {
    write_family
    # SIGHUP is ignored, or the closing terminal would end them whatever the program did.
    prints ready on_a_terminal env --ignore-signal=HUP ./main waits
    expect_family_ended
}

test_a_child_can_prompt_on_the_terminal() {
    build 'exec::run("sh", list["-c", "read word </dev/tty; echo got $word"]).stdout' --allow exec
    run on_a_terminal timeout --foreground 60 ./main <<<secret
    expect_in_stdout 'got secret'
}

test_a_daemon_that_a_finished_child_left_runs_on() {
    build 'exec::run("sh", list["-c", "sleep 60 >/dev/null 2>&1 & echo $!"]).stdout.trim' --allow exec
    local daemon
    daemon=$(setsid --wait ./main)
    ! has_ended "$daemon" || fail "the daemon was ended"
    kill "$daemon"
}

run_tests
