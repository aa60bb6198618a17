# shellcheck shell=bash
# Helpers for the shell tests. A test file sources this, defines functions named test_*, and ends
# with `run_tests`. Each function runs under `set -e` in an empty folder of its own, and stops at
# its first unmet expectation. `bash FILE test_name …` runs only some.
#
#   RILLC   the compiler's absolute path (build/rillc unless set)
#   ROOT    the project's folder

set -u
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
RILLC=$(realpath "${RILLC:-$ROOT/build/rillc}")
selected_tests=("$@")

readonly SKIPPED=77

fail() {
    echo "$*" >&2
    exit 1
}

skip() {
    echo "$*" >&2
    exit $SKIPPED
}

# For tests of memory limits, linkage and the like, which a sanitizer upsets.
skip_if_sanitized() { [[ ${RILL_SANITIZED:-0} == 0 ]] || skip "this is a sanitized build"; }

need() { command -v "$1" >/dev/null || skip "$1 is not installed"; }

# run COMMAND…: keeps its exit status in $status, and its output in $stdout and $stderr.
run() {
    last_command=$*
    status=0
    "$@" >"$capture/stdout" 2>"$capture/stderr" || status=$?
    stdout=$(<"$capture/stdout")
    stderr=$(<"$capture/stderr")
}

abridged() { if ((${#1} > 3000)); then echo "${1:0:1500} […] ${1: -1500}"; else echo "$1"; fi; }

unmet() {
    fail "$(printf '%s\n  command: %s\n  status: %s\n  stdout: %s\n  stderr: %s' \
        "$1" "$last_command" "$status" "$(abridged "$stdout")" "$(abridged "$stderr")")"
}

# These look at the last `run`. Output is compared without its final newlines.
expect_status() { [[ $status == "$1" ]] || unmet "expected exit status $1"; }
expect_stdout() { [[ $stdout == "$1" ]] || unmet "expected stdout: $1"; }
expect_stderr() { [[ $stderr == "$1" ]] || unmet "expected stderr: $1"; }
expect_in_stdout() { [[ $stdout == *"$1"* ]] || unmet "expected in stdout: $1"; }
expect_in_stderr() { [[ $stderr == *"$1"* ]] || unmet "expected in stderr: $1"; }

expect_equal() { [[ $1 == "$2" ]] || fail "expected '$2', got '$1'"; }

# prints TEXT COMMAND…: the command succeeds, prints exactly TEXT, and nothing on stderr.
prints() {
    run "${@:2}"
    expect_status 0
    expect_stdout "$1"
    expect_stderr ""
}

# fails STATUS TEXT COMMAND…: the command exits with STATUS, and has TEXT in its stderr.
fails() {
    run "${@:3}"
    expect_status "$1"
    expect_in_stderr "$2"
}

# wait_until COMMAND…: retries for up to 20 seconds.
wait_until() {
    for _ in {1..400}; do
        "$@" && return
        sleep 0.05
    done
    fail "gave up waiting for: $*"
}

# has_ended PID: it is gone or a zombie. One read decides, since it may vanish at any moment.
has_ended() { ! grep -qs '^State:\s*[^ZX[:space:]]' "/proc/$1/status"; }

run_test() (
    set -eE
    trap 'echo "line $LINENO failed: $BASH_COMMAND" >&2' ERR
    capture=$2
    mkdir "$2/work"
    cd "$2/work"
    "$1"
)

run_tests() {
    local passed=0 failed=0 skipped=0 name folder
    ((${#selected_tests[@]})) || mapfile -t selected_tests < <(compgen -A function test_)
    for name in "${selected_tests[@]}"; do
        folder=$(mktemp -d)
        run_test "$name" "$folder" </dev/null
        case $? in
        0) passed=$((passed + 1)) ;;
        "$SKIPPED") skipped=$((skipped + 1)) && echo "SKIP $name" ;;
        *) failed=$((failed + 1)) && echo "FAIL $name" ;;
        esac
        rm -rf "$folder"
    done
    echo "$passed passed, $failed failed, $skipped skipped"
    ((failed == 0)) || exit 1
    ((passed > 0)) || exit $SKIPPED
}
