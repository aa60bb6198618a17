#!/usr/bin/env bash
# Printing behind and before pipes, and writing files.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

# build SOURCE [FLAG…]: makes ./program.
build() {
    echo "$1" >program.rill
    "$RILLC" -O0 --max-iter none "${@:2}" program.rill
}

# expect_live INPUT OUTPUT: ./program prints OUTPUT while its input is still open.
expect_live() {
    rm -f pipe out
    mkfifo pipe
    ./program <pipe >out &
    exec 3>pipe
    printf '%s\n' "$1" >&3
    wait_until grep -qx "$2" out
    exec 3>&-
    wait $!
}

test_output_keeps_up_with_a_live_input() {
    build 'io::lines() -> seq({ io::print(.upper) })' --output none
    expect_live a A
    build 'json::lines() -> fan({ $.a })' --output lines
    expect_live '{"a":1}' 1
    build 'csv::rows() -> fan({ $.b })' --output lines
    expect_live $'a,b\n1,2' 2
}

test_a_closed_pipe_ends_the_program_quietly() {
    build 'io::lines() -> seq({ io::print($) })' --output none
    prints y bash -c 'yes 2>/dev/null | ./program | head -n 1'
}

test_a_failed_print_is_an_error() {
    build 'io::print("text")' --output none
    fails 1 "error" bash -c './program >/dev/full'
}

test_eprint_keeps_its_place_among_the_output() {
    build $'io::print(1)\nio::eprint(list[2])\n3'
    prints $'1\nlist[2]\n3' bash -c './program 2>&1'
    prints $'1\n3' bash -c './program 2>/dev/null'
}

build_copier() { build 'io::write($[0], io::read())' --allow write --output none; }

test_write_keeps_the_mode_and_the_link() {
    build_copier
    echo old >file
    chmod 751 file
    ln -s file link
    ./program link <<<new
    expect_equal "$(stat -c '%a' file) $(readlink link) $(cat file)" "751 file new"
    (umask 027 && ./program fresh <<<new)
    expect_equal "$(stat -c '%a' fresh)" 640
}

test_a_failed_write_leaves_the_old_file_and_no_draft() {
    build_copier
    mkdir out
    echo old >out/file
    seq 100000 | fails 1 "cannot write \`out/file\`" bash -c 'ulimit -f 16 && ./program out/file'
    expect_equal "$(ls -A out) $(cat out/file)" "file old"
}

test_a_killed_write_leaves_a_whole_file() {
    build '"a line\n".repeat(1000000) => $text
$[0] => $path
0 -> while (true) do { io::write($path, $text) -> .len }' --allow write
    mkdir out
    echo old >out/file
    for pause in 0.01 0.03 0.05 0.08 0.13; do
        ./program out/file &
        sleep $pause
        kill -KILL $!
        wait $! 2>/dev/null || true
        [[ $(stat -c %s out/file) =~ ^(4|7000000)$ ]] || fail "the file is cut short"
    done
}

test_write_does_not_replace_the_output_or_a_fifo() {
    build $'io::print(1)\nio::write($[0], "2\\n")\n3' --allow write
    ./program "$PWD/out" >out
    expect_equal "$(cat out)" $'1\n2\n3'
    mkfifo pipe
    ./program pipe >/dev/null &
    expect_equal "$(cat pipe)" 2
    wait $!
}

run_tests
