#!/usr/bin/env bash
# Input as people really save it, and the samples that read JSON Lines and CSV.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

events=$ROOT/samples/data/events.jsonl
orders=$ROOT/samples/data/orders.csv

kept_events='{"id":1902837465019283702,"user":"zoë","latency_ms":48,"message":"payment of 12 € declined"}
{"id":1902837465019283704,"user":"bruno","latency_ms":2310.4,"message":"slow query on the orders table"}
{"id":1902837465019283705,"user":"anonymous","latency_ms":3,"message":"unknown field \"colour\""}
{"id":1902837465019283707,"user":"anonymous","latency_ms":0,"message":"cannot open C:\\data\\export\nretrying"}'

summary='product,orders,units,revenue
hinge,2,42,99.30
anchor,1,4,70.00
"pipe 2""",1,6,43.50
"nut, brass",2,250,37.50
écrou à œil,1,8,8.80'

filter_events() { "$RILLC" run "$ROOT/samples/filter-events.rill" "$@"; }
summarise() { "$RILLC" run "$ROOT/samples/sales-summary.rill" "$@"; }
each_line() { "$RILLC" eval --max-iter none --output lines "$@"; }

# Saves a file again in each form that must give the same result silently, into ./saved.
save_again() {
    mkdir saved
    cp "$1" saved/original
    sed 's/$/\r/' "$1" >saved/crlf
    tr '\n' '\r' <"$1" >saved/cr
    sed G "$1" >saved/blank-lines
    head -c -1 "$1" >saved/no-final-newline
    printf '\xef\xbb\xbf' | cat - saved/crlf >saved/mark
    iconv -f UTF-8 -t UTF-16LE saved/mark >saved/utf16le
    iconv -f UTF-8 -t UTF-16BE saved/mark >saved/utf16be
}

expect_one_warning() {
    expect_status 0
    expect_in_stderr "$1"
    expect_equal "$(grep -c 'warning' <<<"$stderr")" 1
}

test_events_however_saved() {
    save_again "$events"
    for file in saved/*; do prints "$kept_events" filter_events "$file"; done
    prints "$kept_events" filter_events <saved/utf16le
    prints "$kept_events"$'\n'"$kept_events" filter_events <(cat saved/mark saved/mark)
}

test_orders_however_saved() {
    save_again "$orders"
    for file in saved/*; do prints "$summary" summarise "$file"; done
}

test_orders_with_other_delimiters() {
    for delimiter in ';' '\t' '|'; do
        sed "s/,\([^ ]\)/$delimiter\1/g" "$orders" >table
        prints "$summary" summarise table
    done
}

test_orders_with_other_headings() {
    for heading in 'Unit Price' UNIT_PRICE unit-price; do
        sed "1s/unit_price/$heading/; 1s/status/Status/" "$orders" >table
        prints "$summary" summarise table
    done
}

test_windows_1252_draws_one_warning() {
    iconv -f UTF-8 -t CP1252 "$orders" >table
    run summarise table
    expect_stdout "$summary"
    expect_one_warning "table, line 2: byte 0xE9 is not UTF-8"
}

test_a_stray_byte_spoils_nothing_else() {
    printf 'é\ncaf\xe9 €\n' >mixed
    run each_line 'io::lines()' <mixed
    expect_stdout $'é\ncafé €'
    expect_one_warning "stdin, line 2"
}

test_unreadable_tables_name_the_cause() {
    { echo "Orders, March 2025" && cat "$orders"; } >titled
    fails 1 "titled, line 1" summarise titled
    expect_in_stderr "skip: 1"
    iconv -f UTF-8 -t UTF-16LE "$orders" >unmarked
    fails 1 "UTF-16 without a byte-order mark" summarise unmarked
    sed 's/2\.40/"2,40"/' "$orders" >decimal-comma
    fails 1 'line 2: expected a number in column 6, "unit_price", got "2,40"' summarise decimal-comma
    expect_in_stderr 'with `decimal: ","` it is 2.4'
    sed 's/pending/Pending./' "$orders" >typo
    fails 1 'unknown status "pending."' summarise typo
    expect_in_stderr "typo, line 4: 003,"
}

test_a_mark_and_crlf_stay_out_of_names_and_cells() {
    printf '\xef\xbb\xbfid,note\r\n1,"a\r\nb"\r\n2,c\r\n' >table
    prints $'{"id":"1","note":"a\\nb"}\n{"id":"2","note":"c"}' \
        each_line 'csv::rows() -> fan({ json($) })' <table
    prints '"id,note\n1,\"a\nb\"\n2,c\n"' "$RILLC" eval 'json(io::read())' <table
}

test_characters_survive_the_edges_of_buffers() {
    yes 'é€😀 a' | head -n 100000 >text
    each_line 'io::lines($)' text | cmp - text
    iconv -f UTF-8 -t UTF-16 text | each_line 'io::lines()' | cmp - text
}

test_plain_text_among_json_lines() {
    { head -n 2 "$events" && printf 'restarting\n{"id":\n' && tail -n +3 "$events"; } >log
    fails 1 "stdin, line 3, column 1" each_line 'json::lines() -> fan({ $.id })' <log
    expect_in_stderr "skip_invalid: true"
    run filter_events log
    expect_stdout "$kept_events"
    expect_one_warning "skipped 2 lines of invalid JSON, starting with log, line 3"
}

test_the_wrong_json_reader_names_the_right_one() {
    fails 1 'json::lines' "$RILLC" eval 'json::read()' <"$events"
    expect_in_stderr "one value on each line"
    fails 1 "one document that spans many lines" each_line 'json::lines()' <<<$'{\n"a": 1\n}'
}

test_many_files_are_opened_one_at_a_time() {
    echo 'io::lines($) -> fold(0, { $@ + ($ -> number) })' >sum.rill
    "$RILLC" sum.rill
    for i in {1..300}; do echo "$i" >"$i.txt"; done
    ulimit -n 32
    prints 45150 ./sum ./*.txt
}

test_long_input_takes_constant_memory() {
    skip_if_sanitized
    echo 'json::lines() -> fold(0, { $@ + $.n })' >sum.rill
    "$RILLC" --max-iter none sum.rill
    yes '{"n":1,"text":"some words that only take up room"}' | head -n 2000000 |
        RILL_MAX_MEMORY=40M prints 2000000 ./sum
}

test_keeping_a_few_lines_does_not_keep_the_file() {
    skip_if_sanitized
    echo 'io::lines() -> filter({ .ends_with("000") }) => $kept
        $kept.len' >keep.rill
    "$RILLC" --max-iter none keep.rill
    seq -f '%060.0f' 2000000 | RILL_MAX_MEMORY=60M prints 2000 ./keep
}

run_tests
