#!/usr/bin/env bash
# A build that fails says why, and harms nothing.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=fixtures.sh
source "$ROOT/tests/cli/fixtures.sh"

# A script, an earlier build of it in out/, and an empty TMPDIR.
prepare() {
    echo '1' >a.rill
    mkdir out tmp
    echo earlier >out/a
    export TMPDIR=$PWD/tmp
}

expect_no_trace() {
    expect_equal "$(find out tmp -mindepth 1)" out/a
    expect_equal "$(<out/a)" earlier
}

test_faulty_script() {
    prepare
    echo '(1 +' >a.rill
    fails 1 "a.rill:" "$RILLC" a.rill -o out/a -MF out/a.d
    expect_no_trace
}

test_missing_compiler() {
    prepare
    fails 1 'cannot find the C compiler `no-such-cc`' env CC=no-such-cc "$RILLC" a.rill -o out/a
    expect_no_trace
    prints "" env CC=no-such-cc "$RILLC" --emit-c a.rill
}

test_failing_compiler() {
    prepare
    write_compiler 'touch "$TMPDIR/litter"' 'echo out of luck >&2' 'exit 3'
    fails 1 "failed with exit status 3" env CC=./fake-cc "$RILLC" a.rill -o out/a
    expect_in_stderr "out of luck"
    write_compiler 'kill -KILL $$'
    fails 1 "ended by signal 9" env CC=./fake-cc "$RILLC" a.rill -o out/a
    write_compiler 'exit 0'
    fails 1 "the C compiler's output" env CC=./fake-cc "$RILLC" a.rill -o out/a
    expect_no_trace
}

with_file_limit() (
    ulimit -f "$1"
    "${@:2}"
)

test_no_room_to_write() {
    prepare
    seq -f 'log(%g)' 200 >a.rill
    fails 1 'cannot write `out/a`: file too large' \
        with_file_limit 1 "$RILLC" --emit-c a.rill -o out/a
    fails 1 "file too large" with_file_limit 1 "$RILLC" a.rill -o out/a
    echo '1' >a.rill
    fails 1 "while building the program" with_file_limit 32 "$RILLC" a.rill -o out/a
    fails 1 'cannot write `out/no/a`' "$RILLC" a.rill -o out/no/a
    fails 1 "set TMPDIR" env TMPDIR=gone "$RILLC" a.rill -o out/a
    expect_no_trace
}

test_interruption() {
    prepare
    write_compiler 'touch "$TMPDIR/litter"' 'sleep 100 &' 'echo $! >grandchild' 'wait'
    local signal rillc
    for signal in INT TERM HUP; do
        rm -f grandchild
        CC=./fake-cc env --default-signal "$RILLC" a.rill -o out/a 2>said &
        rillc=$!
        wait_until test -s grandchild
        kill -$signal $rillc
        run wait $rillc
        expect_status $((128 + $(kill -l $signal)))
        grep -q "the build was interrupted" said
        wait_until has_ended "$(<grandchild)"
        expect_no_trace
    done
}

test_inputs_are_never_overwritten() {
    write_extension 1
    echo '2' >two.rill
    echo 'use<module:two>' >app.rill
    ln -s app.rill alias
    cksum ./* >../before
    fails 1 "would overwrite" "$RILLC" --emit-c app.rill -o ./app.rill
    fails 1 "would overwrite" "$RILLC" --emit-c app.rill -o alias
    fails 1 "would overwrite" "$RILLC" --emit-c app.rill -o two.rill
    fails 1 "would overwrite" "$RILLC" --emit-c app.rill -o x.c -MF two.rill
    fails 1 "would overwrite" "$RILLC" --emit-c app.rill app.c
    fails 1 "would overwrite" "$RILLC" app.rill app.c -o answer.h
    fails 1 "was not written by rillc" "$RILLC" --emit-c app.rill
    cksum ./* | cmp - ../before
}

test_its_own_earlier_c_is_replaced() {
    echo '1' >a.rill
    prints "" "$RILLC" --emit-c a.rill
    prints "" "$RILLC" --emit-c a.rill
}

test_a_copy_of_rillc_misses_its_runtime() {
    prepare
    cp "$RILLC" copy
    fails 1 "cannot find the runtime" ./copy a.rill
    ln -s "$RILLC" link
    prints 1 ./link run a.rill
}

run_tests
