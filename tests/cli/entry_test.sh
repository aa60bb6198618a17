#!/usr/bin/env bash
# --entry: a closure's parameters as a program's flags.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

# Builds ./tool from the script on stdin.
build_tool() {
    cat >tool.rill
    "$RILLC" -O0 --entry main tool.rill
}

build_greeter() {
    build_tool <<'RILL'
^("Greets someone.")
|^("who to greet") name: string, ^(min: 1) max_times = 1, loud: bool, polite = true| {
  tuple[$name, $max_times, $loud, $polite]
} => $main
RILL
}

test_flags_are_typed_and_have_defaults() {
    build_greeter
    prints 'tuple["007", 1, false, true]' ./tool --name 007
    prints 'tuple["a=b", -2.5, true, false]' ./tool --loud --max-times -2.5 --no-polite --name=a=b
    prints 'tuple["", 3, false, true]' ./tool --name= --max_times=3 --loud=false
    prints 'tuple["--help", 1, false, true]' ./tool --name=--help
}

build_copier() {
    build_tool <<'RILL'
|^(description: "what to copy", positional: true) files: list(string),
 ^(positional: true) to: string,
 ^(short: "n") count: number = 1,
 ^(short: "v") verbose: bool| {
  tuple[$files, $to, $count, $verbose]
} => $main
RILL
}

test_positional_parameters_take_what_is_no_flag() {
    build_copier
    prints 'tuple[list["a", "b"], "c", 2, false]' ./tool a --count 2 b c
    prints 'tuple[list[], "c", 1, false]' ./tool c
    prints 'tuple[list["-", "-5", "--count"], "-v", 1, false]' ./tool - -5 -- --count -v
    prints 'tuple[list["a", "b"], "c", 1, false]' ./tool --to c a b
    fails 2 '`TO` is required' ./tool -v
    prints 'usage: tool [--count NUMBER] [--verbose] [FILES...] TO

arguments:
  FILES...            what to copy (any number)
  TO                  (required)

options:
  -n, --count NUMBER  (default: 1)
  -v, --verbose       (default: false)
  -h, --help          show this help' ./tool -h
}

test_short_flags_come_in_the_usual_forms() {
    build_copier
    for flags in '-v -n 3' '-vn 3' '-vn3' '-n=3 -v'; do
        read -ra words <<<"$flags"
        prints 'tuple[list[], "c", 3, true]' ./tool "${words[@]}" c
    done
    fails 2 'unknown flag `-vx`' ./tool -vx c
    fails 2 '`--count` needs a value' ./tool c -n
}

test_a_file_joined_to_a_short_flag_may_be_read() {
    build_tool <<<'|^(short: "f") file: string, ^(positional: true) n: number = 1| { io::read($file) } => $main'
    printf text >notes
    prints text ./tool -fnotes
    fails 2 'wrong value for `N`' ./tool -fnotes x
    fails 2 'unexpected argument `3`' ./tool -fnotes 2 3
}

test_help_comes_from_the_annotations() {
    build_greeter
    local help
    help=$(
        cat <<'HELP'
usage: tool --name STRING [--max-times NUMBER] [--loud] [--[no-]polite]

Greets someone.

options:
  --name STRING       who to greet (required)
  --max-times NUMBER  (default: 1, min: 1)
  --loud              (default: false)
  --[no-]polite       (default: true)
  -h, --help          show this help
HELP
    )
    prints "$help" ./tool --help
    prints "$help" ./tool --loud -h
}

test_wrong_usage_exits_with_2() {
    build_greeter
    fails 2 "\`--name\` is required" ./tool
    expect_in_stderr "usage: tool --name STRING"
    expect_stdout ""
    fails 2 "\`--name\` needs a value" ./tool --name
    fails 2 "\`--name\` needs a value" ./tool --name --loud
    fails 2 "\`--name\` is given twice" ./tool --name a --name b
    fails 2 "unknown flag \`--colour\`" ./tool --name a --colour
    fails 2 "unknown flag \`--no-name\`" ./tool --no-name
    fails 2 "unexpected argument \`extra\`" ./tool --name a extra
    fails 2 'expected number, got "many"' ./tool --name a --max-times many
    fails 2 'expected bool (true or false), got "yes"' ./tool --name a --loud=yes
}

test_richer_types() {
    build_tool <<'RILL'
|id: list(number), since: datetime, every: duration, limit: string|number, db: dict(port: number = 5432)| {
  "{$id} {$since.year} {$every.total_ms} {$limit.^type} {$db}"
} => $main
RILL
    local rest=(--since 2024-03-01 --every 1m30s)
    prints 'list[1, 2] 2024 90000 number dict[port: 5432]' \
        ./tool --id 1 --id 2 "${rest[@]}" --limit 5 --db '{}'
    prints 'list[1] 2024 90000 string dict[port: 1]' \
        ./tool --id 1 "${rest[@]}" --limit none --db '{"port": 1}'
    fails 2 "(as JSON)" ./tool --db '{"port": "x"}'
    fails 2 "(as JSON)" ./tool --db '{'
    fails 2 "such as 1h30m" ./tool --every soon
    fails 2 "expected datetime" ./tool --since yesterday
}

test_a_flag_may_name_a_file_to_read() {
    build_tool <<'RILL'
|input: string| { io::read($input) } => $main
RILL
    echo contents >data.txt
    prints contents ./tool --input data.txt
    prints contents ./tool --input=data.txt
}

test_a_block_gets_the_whole_command_line() {
    build_tool <<<'{ .join("+") } => $main'
    prints "a+--b" ./tool a --b
}

test_the_entry_must_be_a_closure() {
    build_tool <<<'5 => $main' 2>/dev/null
    fails 1 "must be a closure, got number" ./tool
}

run_tests
