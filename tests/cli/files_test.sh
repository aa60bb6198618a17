#!/usr/bin/env bash
# Trees of files, streamed output, exit codes and the progress bar.
# shellcheck source=lib.sh disable=SC2016
source "$(dirname "$0")/lib.sh"

# build NAME SCRIPT [FLAG…]
build() {
    echo "$2" >"$1.rill"
    "$RILLC" --max-iter none "${@:3}" "$1.rill"
}

make_tree() {
    mkdir -p tree/b/empty outside
    printf abc >tree/a && printf x >tree/b/.hidden && touch outside/secret
    touch -d '2024-03-01 09:30:00.25Z' tree/a
    ln -s ../outside tree/link
    mkfifo tree/pipe
}

test_walk_lists_a_tree_in_order_and_follows_no_link() {
    make_tree
    build walk 'io::walk($[0]) -> fan({ "{$.path}:{$.kind}" }) -> .join(" ")' --allow read=tree
    listing='tree/a:file tree/b:dir tree/b/.hidden:file tree/b/empty:dir tree/link:link tree/pipe:other'
    prints "$listing" ./walk tree
    prints "$listing" ./walk tree/
    fails 1 '#NOT_FOUND' ./walk tree/missing
    # Being named is not enough for a whole tree.
    fails 1 '#FORBIDDEN' ./walk outside
    fails 1 '#FORBIDDEN' ./walk tree/link
}

test_stat_keeps_to_the_permission() {
    make_tree
    build stat 'json(io::stat(io::read() -> .trim))' --allow read=tree
    prints '{"path":"tree/a","kind":"file","size":3,"modified":"2024-03-01T09:30:00.250Z"}' ./stat <<<tree/a
    fails 1 '#FORBIDDEN' ./stat <<<tree/link/secret
}

test_written_files_are_what_their_names_say() {
    need zstd
    build copy '$[0] => $to
        io::lines() -> io::write_lines($to)' --allow write=out
    mkdir out
    seq 200000 >text
    prints 200000 ./copy out/a.gz <text
    prints 200000 ./copy out/a.zst <text
    gzip -dc out/a.gz | cmp - text
    zstd -dc out/a.zst | cmp - text
    fails 1 '#FORBIDDEN' ./copy elsewhere <text
}

test_output_is_streamed_in_constant_memory() {
    skip_if_sanitized
    chain='io::lines() -> fan({ dict[n: $, text: "words that take up room {$}"] })'
    build piped "$chain"' -> csv::lines -> io::write_lines("out")' --allow write
    build named "$chain"' -> fan({ json($) }) -> io::write_lines("out", $)' --allow write
    build nested "io::write_lines(\"out\", $chain -> csv::lines)" --allow write
    build final "$chain"' -> csv::lines'
    seq 1000000 >numbers
    export RILL_MAX_MEMORY=30M
    prints 1000001 ./piped <numbers
    prints 1000000 ./named <numbers
    prints 1000001 ./nested <numbers
    ./final <numbers | cmp - out
}

test_exit_flushes_and_cleans_up() {
    build stop 'io::write_lines("out", io::lines() -> seq({
        io::put($)
        ($ == "b") ? io::exit(7, "gave up") ! $
    }))' --allow write
    run ./stop <<<$'a\nb\nc'
    expect_status 7
    expect_stdout ab
    expect_stderr "gave up"
    expect_equal "$(ls -A)" $'stop\nstop.rill'
    fails 1 "from 0 to 255" "$RILLC" eval 'io::exit(256)'
}

# on_terminal COMMAND…: runs it with its output on a terminal, and prints what that received.
on_terminal() { python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' "$@" </dev/null; }

# What a terminal shows in the end, where a carriage return lets text overwrite its line.
as_shown() {
    python3 -c '
import sys
for line in sys.stdin.buffer.read().decode().split("\n"):
    shown = ""
    for piece in line.split("\r"):
        shown = piece + shown[len(piece):]
    print(shown.rstrip())'
}

test_a_slow_read_shows_progress_and_leaves_no_trace() {
    build slow 'io::lines($) -> filter({ .ends_with("00000") }) -> seq({
        time::sleep(duration(...dict[ms: 200]))
        ($ == "1400000") ? io::eprint("note") ! ($ == "1500000") ? io::print("late") ! $
    }) -> col::count' -O0
    seq 1600000 >numbers
    RILL_PROGRESS=0 on_terminal ./slow numbers >quiet &
    ./slow numbers >/dev/null 2>piped &
    on_terminal ./slow numbers >seen
    wait
    grep -Eq '\[#+\.*\] +[0-9]+% .* of 11.7 MB .*B/s .* left' seen || fail "no bar in: $(<seen)"
    expect_equal "$(as_shown <seen)" $'note\nlate\n16'
    expect_equal "$(<quiet)" $'note\r\nlate\r\n16\r'
    expect_equal "$(<piped)" note
}

run_tests
