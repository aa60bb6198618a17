#!/usr/bin/env bash
# Building: each kind of output, dependencies, extensions and the C compiler's settings.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=fixtures.sh
source "$ROOT/tests/cli/fixtures.sh"

test_the_executable_is_named_after_the_script() {
    mkdir src
    echo '"hello, {$[0]}"' >src/hello.rill
    prints "" "$RILLC" src/hello.rill
    prints "hello, --help" src/hello --help
}

test_the_executable_stands_alone() {
    skip_if_sanitized
    echo '"Straße".upper.replace("S+E", "!")' >a.rill
    prints "" "$RILLC" a.rill
    prints "STRA!" env -i ./a
    expect_equal "$(ldd a | sed -E '/vdso|ld-linux|lib[cm]\.so/d')" ""
}

test_static() {
    skip_if_sanitized
    echo 'time::sleep(duration(0, 0, 0, 0, 0, 0, 1))
"woke"' >a.rill
    prints "" "$RILLC" --static a.rill
    prints "woke" ./a
    fails 1 "not a dynamic executable" ldd a
}

test_libcurl_is_linked_only_for_http() {
    echo 'http::get($[0])' >a.rill
    prints "" "$RILLC" --allow net a.rill
    run ldd a
    expect_in_stdout libcurl
    fails 1 'leave out `--static`' "$RILLC" --static --allow net a.rill
}

test_emitted_c_is_reproducible_and_draws_no_warning() {
    local script cc
    for script in "$ROOT"/samples/log-report.rill "$ROOT"/tests/bench/*/main.rill; do
        prints "" "$RILLC" --emit-c "$script" -o a.c
        "$RILLC" --emit-c "$script" -o - | cmp - a.c
        for cc in gcc clang; do
            prints "" $cc -std=c11 -O1 -Wall -Wextra -I"$ROOT/runtime/include" -c a.c
        done
    done
}

test_object_file() {
    echo '1' >a.rill
    prints "" "$RILLC" -c a.rill
    run nm a.o
    expect_in_stdout "T main"
    [[ ! -x a.o ]] || fail "an object file is not a program"
}

test_clang() {
    skip_if_sanitized
    echo 'range(0, 4) -> fan({ $ * 0.1 })' >a.rill
    prints "" env CC=clang "$RILLC" a.rill
    prints "list[0, 0.1, 0.2, 0.30000000000000004]" ./a
}

test_gdb_stops_on_a_rill_line() {
    skip_if_sanitized
    need gdb
    printf '%s\n' 'log("first")' 'log("second")' 'log("third")' >a.rill
    prints "" "$RILLC" -g -O0 a.rill
    run gdb -batch -nx -ex 'break a.rill:2' -ex run -ex next ./a
    expect_in_stdout $'2\tlog("second")'
    expect_in_stdout $'3\tlog("third")'
}

test_extension_as_source_or_object() {
    write_extension 42
    prints "" "$RILLC" main.rill app.c
    prints 42 ./main
    cc -c -I"$ROOT/runtime/include" app.c -o app.c.o
    prints "" "$RILLC" main.rill app.c.o -o from-object
    prints 42 ./from-object
}

test_a_faulty_extension_is_named() {
    write_extension '?'
    fails 1 'while compiling `app.c`' "$RILLC" main.rill app.c
    expect_in_stderr "answer.h:1"
    fails 1 'cannot read `lib/app.c`' "$RILLC" main.rill lib/app.c
}

test_cflags_are_split_but_never_expanded() {
    write_extension 'sizeof TEXT'
    prints "" env CFLAGS="-DTEXT='\"a \$(b)\"' -Wall" "$RILLC" main.rill app.c
    prints 7 ./main
}

test_ldflags() {
    echo '1' >a.rill
    prints "" env LDFLAGS=-Wl,-Map=a.map "$RILLC" a.rill
    grep -q librill.a a.map
}

test_awkward_file_names() {
    local name='-a b;$(touch x)"\é.rill'
    echo '7' >"./$name"
    prints "" "$RILLC" -- "$name"
    prints 7 "./${name%.rill}"
    [[ ! -e x ]] || fail "a file name reached a shell"
}

test_depfile() {
    write_extension 1
    mkdir -p 'my lib/a'
    echo '5' >'my lib/a/b.rill'
    echo 'use<module:a.b>' >main.rill
    prints "" "$RILLC" -I 'my lib' -MF main.d main.rill app.c
    run cat main.d
    expect_in_stdout 'main: main.rill my\ lib/a/b.rill app.c answer.h '
    expect_in_stdout $'\nmy\\ lib/a/b.rill:\napp.c:\nanswer.h:\n'
}

test_flags_beat_frontmatter() {
    printf '%s\n' --- 'output: lines' 'max_iter: 2' --- 'range(0, 3) -> seq({ $ })' >a.rill
    fails 1 "error[RILL-R010]" "$RILLC" run a.rill
    prints $'0\n1\n2' "$RILLC" run --max-iter none a.rill
    prints '[0,1,2]' "$RILLC" run --max-iter=3 --output=json a.rill
}

test_output_goes_through_links_and_to_devices() {
    echo '1' >a.rill
    touch real.c
    ln -s real.c link.c
    prints "" "$RILLC" --emit-c a.rill -o link.c
    [[ -L link.c && -s real.c ]] || fail "the link was replaced"
    mkfifo pipe
    "$RILLC" --emit-c a.rill -o pipe &
    cmp pipe real.c
    wait $!
}

run_tests
