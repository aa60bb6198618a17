#!/usr/bin/env bash
# `rillc run` and `rillc eval`, and their cache.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=fixtures.sh
source "$ROOT/tests/cli/fixtures.sh"

# An empty cache, and a C compiler that counts how often it links.
count_builds() {
    export XDG_CACHE_HOME=$PWD/cache CC=$PWD/fake-cc
    write_compiler 'case "$*" in *librill.a*) echo >>builds ;; esac' 'exec cc "$@"'
    touch builds
}

expect_builds() { expect_equal "$(wc -l <builds)" "$1"; }

test_arguments_after_the_script_are_the_programs() {
    echo '$' >a.rill
    prints 'list["-O0", "--", "x.c", ""]' "$RILLC" run -O0 a.rill -O0 -- x.c ''
    prints 'list["--help"]' "$RILLC" eval '$' --help
}

test_script_from_stdin() {
    prints 'got x' "$RILLC" run - x <<<'"got {$[0]}"'
    fails 1 '<stdin>:1:' "$RILLC" run - <<<'error "no"'
}

test_eval_leaves_stdin_to_the_program() {
    prints $'A\nB' "$RILLC" eval --output lines 'io::lines() -> fan({ .upper })' <<<$'a\nb'
}

test_one_liners_that_look_like_options_or_extensions() {
    prints 1 "$RILLC" eval '-1 + 2'
    prints 3 "$RILLC" eval 'dict[c: 3] -> $.c' unused
}

test_the_exit_status_is_the_programs() {
    fails 1 "" "$RILLC" eval 'false'
    expect_stdout false
    fails 1 "<eval>:1:1: error[RILL-R016]" "$RILLC" eval 'error "no"'
}

test_a_repeat_builds_nothing_and_warns_again() {
    count_builds
    echo 'false ? $nowhere ! $[0]' >a.rill
    fails 0 "warning[" "$RILLC" run a.rill x
    fails 0 "warning[" "$RILLC" run a.rill y
    expect_stdout y
    expect_builds 1
}

test_a_changed_or_shadowed_module_is_noticed() {
    mkdir lib
    echo 'use<module:m>' >a.rill
    echo 1 >lib/m.rill
    prints 1 "$RILLC" run -I lib a.rill
    echo 2 >lib/m.rill
    prints 2 "$RILLC" run -I lib a.rill
    echo 3 >m.rill
    prints 3 "$RILLC" run -I lib a.rill
}

test_a_changed_extension_or_header_is_noticed() {
    count_builds
    write_extension 1
    sleep 0.1 # A file as new as the build is not trusted to have been read whole.
    prints 1 "$RILLC" run app.c main.rill
    prints 1 "$RILLC" run app.c main.rill
    expect_builds 1
    echo '#define ANSWER 2' >answer.h
    prints 2 "$RILLC" run app.c main.rill
    sed -i 's/(ANSWER)/(ANSWER + 1)/' app.c
    prints 3 "$RILLC" run app.c main.rill
}

test_changed_flags_compiler_or_runtime_are_noticed() {
    count_builds
    mkdir -p tree/lib
    cp "$RILLC" tree/
    cp "$(dirname "$RILLC")/lib/librill.a" tree/lib/
    cp -r "$ROOT/runtime/include" tree/
    prints 1 tree/rillc eval 1
    prints 1 tree/rillc eval -g 1
    prints 1 env CFLAGS=-DX tree/rillc eval 1
    prints 1 env LDFLAGS=-s tree/rillc eval 1
    local file
    for file in fake-cc tree/lib/librill.a tree/include/rill/value.h; do
        touch $file
        prints 1 tree/rillc eval 1
    done
    prints 1 tree/rillc eval 1
    expect_builds 7
}

test_concurrent_runs() {
    export XDG_CACHE_HOME=$PWD/cache
    local n
    for n in {1..6}; do "$RILLC" eval '$[0]' "$n" >"out$n" 2>&1 & done
    wait
    expect_equal "$(cat out? | tr -d '\n')" 123456
    expect_equal "$(find cache -type f | wc -l)" 1
}

test_a_damaged_entry_is_rebuilt() {
    count_builds
    prints 1 "$RILLC" eval 1
    truncate -s 1000 cache/rillc/*
    prints 1 "$RILLC" eval 1
    truncate -s 0 cache/rillc/*
    prints 1 "$RILLC" eval 1
    expect_builds 3
}

test_the_least_recently_used_entries_are_dropped() {
    count_builds
    prints 1 "$RILLC" eval 1
    touch -d '3 days ago' cache/rillc/*
    truncate -s 200M cache/rillc/{old,older}
    touch -d '1 day ago' cache/rillc/old
    touch -d '2 days ago' cache/rillc/older
    prints 1 "$RILLC" eval 1
    prints 2 "$RILLC" eval 2
    [[ -e cache/rillc/old && ! -e cache/rillc/older ]] || fail "the wrong entries were dropped"
    prints 1 "$RILLC" eval 1
    expect_builds 2
}

test_running_needs_no_cache() {
    touch not-a-folder
    prints 1 env XDG_CACHE_HOME="$PWD/not-a-folder" "$RILLC" eval 1
    prints 1 env -u XDG_CACHE_HOME -u HOME "$RILLC" eval 1
}

run_tests
