#!/usr/bin/env bash
# Sources: compressed ones, other separators, JSON that arrives in pieces, and the record that a
# halt names.
# shellcheck source=lib.sh disable=SC2016,SC2094
source "$(dirname "$0")/lib.sh"

# build NAME SCRIPT [FLAG…]
build() {
    echo "$2" >"$1.rill"
    "$RILLC" --max-iter none --output lines "${@:3}" "$1.rill"
}

test_compressed_sources_read_as_their_text() {
    need zstd
    build show 'io::lines($)'
    seq 100000 >text
    for tool in gzip zstd; do
        "$tool" <text >packed
        ./show packed | cmp - text
        ./show <packed | cmp - text
        cat packed <("$tool" </dev/null) packed | ./show | cmp - <(cat text text)
        # The first bytes come one at a time.
        { head -c 1 packed && sleep 0.1 && tail -c +2 packed; } | ./show | cmp - text
    done
    printf 'a\r\nb\r\n' | iconv -t UTF-16 | gzip | cat - <(head -c 600 /dev/zero) >padded
    prints $'a\nb' ./show padded
    printf '\x50\x2a\x4d\x18\x01\0\0\0x' | cat - <(zstd --long=31 <<<a) >skippable
    prints a ./show skippable
}

test_damaged_compressed_sources_halt() {
    need zstd
    build count 'io::lines($) -> fold(0, { $@ + 1 })'
    for tool in gzip zstd; do
        seq 100000 | "$tool" >whole
        for cut in 4 5000 -1; do
            head -c "$cut" whole >short
            fails 1 "short: the $tool data is truncated" ./count short
        done
        { head -c 5000 whole && printf 'XXXX' && tail -c +5005 whole; } >changed
        fails 1 "changed: the $tool data is corrupt" ./count changed
        cat whole - <<<"more text follows" >trailing
        fails 1 "trailing: the $tool data is corrupt" ./count trailing
    done
}

test_other_formats_halt_by_name() {
    build show 'io::lines($)'
    printf 'BZh91AY&SYxx' >file && fails 1 "file is compressed with bzip2" ./show file
    printf '\xfd7zXZ\0x' >file && fails 1 "file is compressed with xz" ./show file
    printf 'PK\3\4 data.csv' >file && fails 1 "file is a zip archive" ./show file
    printf 'PK\3\4 [Content_Types].xml' >file && fails 1 "file is a workbook" ./show file
    tar czf archive file && fails 1 "archive, once decompressed, is a tar archive" ./show archive
    for text in B BZh9 'PK' '(' 'SQLite format 3'; do
        printf %s "$text" >file
        prints "$text" ./show file
    done
}

test_a_second_reader_goes_on_in_compressed_stdin() {
    build two 'io::lines() -> take(1) => $first
        "{$first[0]}+{io::read() -> .trim}"'
    prints a+b ./two < <(printf 'a\nb\n' | gzip)
}

test_stopping_early_releases_a_compressed_file() {
    build heads 'range(0, 300) -> seq({ io::lines("packed") -> take(1) -> .head }) -> .len' --allow read
    seq 500000 | gzip -1 >packed
    ulimit -n 256
    prints 300 ./heads
}

test_records_end_in_any_character() {
    build nul 'io::lines($, dict[separator: "\\0"]) -> fan({ json($) })'
    prints $'"a\\r\\nb"\n""\n"c"' ./nul < <(printf 'a\r\nb\0\0c\0')
    build section 'io::lines($, dict[separator: "§"]) -> fan({ json($) })'
    prints $'"a\\nb"\n"c"' ./section < <(printf 'a\r\nb§c\r\n')
    fails 1 "must be one character" "$RILLC" eval 'io::lines("-", dict[separator: "ab"])'
}

test_json_values_survive_the_edges_of_buffers() {
    build values 'json::values($) -> fan({ json($) })'
    build items 'json::items($) -> fan({ json($) })'
    seq 30000 | sed 's/.*/{"é":[&,"\\"}😀",null,-1.5]}\n&\ntrue/' >lines
    { printf '"' && head -c 300000 /dev/zero | tr '\0' x && echo '"'; } >>lines
    tr '\n' ' ' <lines | ./values | cmp - lines
    { echo '[' && paste -sd, lines && echo ']'; } | ./items | cmp - lines
}

test_a_json_value_is_given_as_soon_as_it_is_whole() {
    build values 'json::values($) -> fan({ $.a })'
    mkfifo pipe
    ./values <pipe >seen &
    exec 3>pipe
    printf '{"long enough not to double": true, "a":' >&3
    sleep 0.1
    printf '7}' >&3
    wait_until grep -q 7 seen
    exec 3>&-
    wait $!
}

test_a_huge_array_takes_constant_memory() {
    skip_if_sanitized
    build sum 'json::items("-", dict[path: "data"]) -> fold(0, { $@ + $.n })'
    build keep 'json::items("-", dict[path: "data"]) -> filter({ $.n % 1000 == 0 }) => $kept
        $kept.len'
    document() {
        printf '{"data":['
        seq -f '{"n":%.0f,"t":1710406801.123456789,"text":"words that take up room"},' 1000000
        printf '{"n":1}]}'
    }
    document | RILL_MAX_MEMORY=30M prints 500000500001 ./sum
    document | RILL_MAX_MEMORY=50M prints 1000 ./keep
}

test_each_json_reader_names_the_one_for_another_layout() {
    build lines 'json::lines($) -> fan({ $.a })'
    build items 'json::items($) -> fan({ $.a })'
    fails 1 '`json::values`' ./lines <<<$'{\n  "a": 1\n}'
    fails 1 '`json::values`' ./lines <<<'{"a":1}{"a":2}'
    fails 1 '`json::items`' ./lines <<<$'[\n  {"a": 1}\n]'
    fails 1 '`json::items`' ./lines <<<'[{"a":1},{"a":2}]'
    fails 1 '`allow_nan: true`' ./lines <<<'{"a":NaN}'
    fails 1 '`json::lines`' ./items <<<$'{"a":1}\n{"a":2}'
    fails 1 '`dict[path: list["rows"]]`' ./items <<<'{"a":{"b":[]},"rows":[]}'
}

test_a_halt_names_the_record_in_hand() {
    printf '1\n2\n' >one && printf '3\nx\e[2J\n5\n' >two
    printf 'a,b\n"1\n",2\n3,x\n' >table
    printf '[{"n": 1},\n {"n": 2}, {"n":\n    "x"}]' >array
    for level in -O0 -O2; do
        build sum 'io::lines($) -> fan({ $ -> number }) -> col::sum' "$level"
        fails 1 '= input: two, line 2: x [2J' ./sum one two
        build cells 'csv::rows($) -> filter({ ($.b -> number) > 0 }) -> fan({ $.a })' "$level"
        fails 1 '= input: table, line 4: 3,x' ./cells table
        build items 'json::items($) -> fold(0, { $@ + $.n })' "$level"
        fails 1 '= input: array, line 2, column 12: {"n": "x"}' ./items array
        expect_in_stderr '= value: "x"'
    done
}

test_bodies_that_overlap_each_name_their_own_record() {
    pause='time::sleep(duration(...dict[ms: 20]))'
    build inside "io::lines(\$) -> fan(|line| { $pause"$'\n''$line -> number }) -> col::sum'
    build after "io::lines(\$) -> fan(|line| { $pause"$'\n''$line }) -> fan({ $ -> number })'
    fails 1 '= input: stdin, line 2: x' ./inside <<<$'1\nx\n3\n4'
    fails 1 '= input: stdin, line 2: x' ./after <<<$'1\nx\n3\n4'
}

test_a_halt_names_the_line_of_a_program_s_output() {
    build child 'exec::lines("seq", list[5]) -> fan({ 6 / (($ -> number) - 3) })' --allow exec=seq
    fails 1 ', line 3: 3' ./child
}

test_a_halt_after_the_source_has_ended_names_no_record() {
    build late 'io::lines($) -> sort -> fan({ $ -> number })'
    fails 1 'cannot convert "x"' ./late <<<$'x\n1'
    [[ $stderr != *"= input"* ]] || unmet "expected no record"
}

run_tests
