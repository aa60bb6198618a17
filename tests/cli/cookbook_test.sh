#!/usr/bin/env bash
# docs/cookbook.md: each command of a `console` block prints the output that ends the block.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

# The C compiler's optimiser would take most of the time, and is not what these commands test.
export CFLAGS="${CFLAGS:-} -O0" LC_ALL=C.UTF-8

rill() { rillc eval --output lines --max-iter none "$@"; }

# Makes jobs/N.command-M and jobs/N.output from each block, and saves each script under the name
# that the page gives it. A line that is indented by four blanks goes on with its command.
unpack_cookbook() {
    mkdir jobs
    awk '
        /^Save this as `/ { split($0, words, "`"); script = words[2] }
        /^```/ { block = substr($0, 4); job += block == "console"; in_output = 0; next }
        block == "rill-fragment" { print >script }
        block != "console" { next }
        /^\$ / { command = sprintf("jobs/%02d.command-%d", job, ++count); print substr($0, 3) >command; next }
        /^    / && !in_output { print >command; next }
        { in_output = 1; print >sprintf("jobs/%02d.output", job) }
    ' "$ROOT/docs/cookbook.md"
    grep -ls '^#!' ./* | xargs chmod +x
}

test_each_command_prints_what_the_page_shows() {
    need jq
    need mlr
    PATH=$(dirname "$RILLC"):$PATH
    cp -r "$ROOT/samples/data/." .
    unpack_cookbook
    jobs=(jobs/*.output)
    ((${#jobs[@]} >= 30)) || fail "found only ${#jobs[@]} jobs"
    export -f rill
    for command in jobs/*.command-*; do
        prints "$(<"${command%.*}.output")" bash -c "$(<"$command")"
    done
}

run_tests
