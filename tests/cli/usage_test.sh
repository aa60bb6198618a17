#!/usr/bin/env bash
# The command line itself: help, wrong usage, --explain and `check`.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

test_version() {
    run "$RILLC" --version
    expect_status 0
    [[ $stdout =~ ^rillc\ [0-9]+\.[0-9]+\.[0-9]+$ ]] || unmet "expected a version"
}

test_every_option_in_the_help_is_documented_and_completed() {
    local option file count=0
    for option in $("$RILLC" run --help | grep -oE '(^  |, )--?[a-zA-Z][-a-zA-Z0-9]+' | tr -d ,); do
        count=$((count + 1))
        for file in docs/command-line.md templates/rillc.1.in templates/completion.bash; do
            [[ $(tr -d '\134' <"$ROOT/$file") == *"$option"* ]] || fail "$file lacks $option"
        done
    done
    ((count > 10)) || fail "found only $count options"
}

test_wrong_usage_exits_2() {
    fails 2 "no script was given" "$RILLC"
    fails 2 "no script was given" "$RILLC" run
    fails 2 'unknown option `--fast`' "$RILLC" --fast a.rill
    fails 2 '`-o` needs a path' "$RILLC" a.rill -o
    fails 2 '`-o` does not apply to `rillc run`' "$RILLC" run -o x a.rill
    fails 2 "expected one script" "$RILLC" a.rill b.rill
    fails 2 '`rnu` is not a command' "$RILLC" rnu
    fails 2 'use `-o`' "$RILLC" --output a.out a.rill
    fails 2 'not `0`' "$RILLC" --max-iter 0 a.rill
    fails 2 'not `1e3`' "$RILLC" --max-iter=1e3 a.rill
    fails 2 'not `read,all`' "$RILLC" --allow read,all a.rill
    fails 2 'not `write=`' "$RILLC" --allow write= a.rill
    fails 2 '`my-app` cannot be the name' "$RILLC" a.rill my-app.c
    fails 2 'two extensions are named `app`' "$RILLC" a.rill app.c lib/app.o
}

test_an_unreadable_script_exits_1() {
    fails 1 'cannot read `gone.rill`: no such file' "$RILLC" gone.rill
    mkdir folder.rill
    fails 1 'cannot read `folder.rill`: is a directory' "$RILLC" run folder.rill
}

test_a_failed_write_to_stdout_is_an_error() {
    fails 1 "no space left" bash -c '"$0" --help >/dev/full' "$RILLC"
}

test_explain() {
    run "$RILLC" --explain RILL-R010
    expect_status 0
    expect_in_stdout "--max-iter"
    prints "$stdout" "$RILLC" --explain r010
    run "$RILLC" --explain '#INVALID_INPUT'
    expect_in_stdout "#INVALID_INPUT"
    prints "$stdout" "$RILLC" --explain INVALID_INPUT
    fails 2 'unknown code `RILL-R01`' "$RILLC" --explain RILL-R01
}

test_check_reports_every_file_and_writes_nothing() {
    echo '1 + 1' >good.rill
    echo 'list[1,' >a.rill
    printf '1\n(2 +)\n' >b.rill
    prints "" "$RILLC" check good.rill
    fails 1 "a.rill:" "$RILLC" check a.rill good.rill b.rill
    expect_in_stderr "b.rill:2:"
    expect_equal "$(echo *)" "a.rill b.rill good.rill"
}

test_a_warning_does_not_fail_check() {
    echo '$nowhere' >a.rill
    fails 0 "a.rill:1:1: warning[RILL-R005]" "$RILLC" check a.rill
}

test_check_as_json() {
    echo '1' >good.rill
    printf '1\n(2 +)\n' >'say "no".rill'
    prints "[]" "$RILLC" check --format json good.rill
    run "$RILLC" check --format json 'say "no".rill'
    expect_status 1
    expect_stderr ""
    prints 'say "no".rill 2 error' python3 -c '
import json, sys
first = json.loads(sys.argv[1])[0]
print(first["file"], first["line"], first["severity"])' "$stdout"
}

on_terminal() { python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' env TERM=xterm "$@"; }

test_colour_only_on_a_terminal() {
    echo '(2 +)' >a.rill
    run on_terminal NO_COLOR= "$RILLC" check a.rill
    expect_in_stdout $'\e['
    run on_terminal NO_COLOR=1 "$RILLC" check a.rill
    [[ $stdout == *"error["* && $stdout != *$'\e['* ]] || unmet "expected no colour"
    run "$RILLC" check a.rill
    [[ $stderr != *$'\e['* ]] || unmet "expected no colour"
}

completions() {
    COMP_WORDS=(rillc "$@")
    COMP_CWORD=$#
    _rillc || true
    echo "${COMPREPLY[*]}"
}

test_bash_completion() {
    # shellcheck source=../../templates/completion.bash
    source "$ROOT/templates/completion.bash"
    touch report.rill readme.txt
    expect_equal "$(completions r)" "run report.rill"
    expect_equal "$(completions --output l)" "lines"
    expect_equal "$(completions --output = j)" "json"
    expect_equal "$(completions check --fo)" "--format"
    expect_equal "$(completions run report.rill rea)" "readme.txt"
}

run_tests
