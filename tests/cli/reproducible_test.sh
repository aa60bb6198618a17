#!/usr/bin/env bash
# The same sources give the same bytes, and a compiler for another machine gets a clear answer.
# shellcheck source=lib.sh disable=SC2016
source "$(dirname "$0")/lib.sh"

test_two_builds_are_the_same() {
    skip_if_sanitized # A sanitizer keeps the names of temporary files for its reports.
    cp -r "$ROOT/samples/cmake-project/." .
    local flags
    for flags in -O2 '-g -O0'; do
        # shellcheck disable=SC2086 # The flags are several words.
        for output in first second; do
            "$RILLC" $flags --allow env --entry main main.rill host.c -o $output
        done
        cmp first second
    done
}

test_a_prefix_map_hides_the_folder() {
    skip_if_sanitized
    local cc folder
    for cc in gcc clang; do
        need $cc
        for folder in "$PWD/one" "$PWD/an other"; do
            mkdir -p "$folder"
            echo 'error "stop"' >"$folder/a.rill"
            (cd "$folder" && CC=$cc CFLAGS="'-ffile-prefix-map=$folder=src'" "$RILLC" -g -O0 "$folder/a.rill")
        done
        cmp one/a 'an other/a'
        fails 1 'src/a.rill:1:1: error' one/a
    done
}

# pretend_compiler TARGET: ./cc, which claims to build for TARGET.
pretend_compiler() {
    printf '#!/bin/sh\necho %s\n' "$1" >cc
    chmod +x cc
    echo 1 >a.rill
}

test_another_processor_needs_its_own_runtime() {
    local other=aarch64
    [[ $(uname -m) != aarch64 ]] || other=x86_64
    mkdir -p tree/lib
    cp "$RILLC" tree/
    touch tree/lib/librill.a
    cp -r "$ROOT/runtime/include" tree/

    pretend_compiler $other-linux-gnu
    CC=./cc fails 1 "builds for $other, and there is no runtime for it" tree/rillc a.rill
    mkdir -p tree/lib/rill/$other
    touch tree/lib/rill/$other/librill.a
    CC=./cc fails 1 'is from another version of rillc' tree/rillc a.rill
    pretend_compiler riscv64-linux-gnu
    CC=./cc fails 1 'builds for riscv64, which rill does not run on' tree/rillc a.rill
}

run_tests
