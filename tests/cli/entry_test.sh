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
