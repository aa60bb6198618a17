#!/usr/bin/env bash
# `check --strict` and `--fix`, `fmt`, `test`, and the warnings that come at run time.
source "$(dirname "$0")/lib.sh"

count_in_stderr() { grep -c -F -- "$1" <<<"$stderr" || true; }

test_strict_fails_on_a_warning() {
    echo 'retry<limit: 1> { 1 }' >main.rill
    fails 0 'warning[RILL-W017]' "$RILLC" check main.rill
    fails 1 'warning[RILL-W017]' "$RILLC" check --strict main.rill
    echo '1' >main.rill
    prints "" "$RILLC" check --strict main.rill
}

test_fix_applies_only_what_is_certain() {
    printf '%s\r\n' '$.length > 3 ? "many" ! "few" => $size' 'tuple[2, $size]' >main.rill
    chmod 754 main.rill
    fails 0 'RILL-W015' "$RILLC" check --fix main.rill
    expect_equal "$(count_in_stderr warning)" 1
    expect_equal "$(cat main.rill)" $'($.len > 3) ? "many" ! "few" => $size\r\ntuple[2, $size]\r'
    expect_equal "$(stat -c %a main.rill)" 754
    prints 'true' "$RILLC" check --fix - <<<'True'
}

test_every_warning_is_explained() {
    local code
    while read -r code; do
        run "$RILLC" --explain "$code"
        expect_status 0
        expect_in_stdout "$code"
    done < <(grep -o 'RILL-W[0-9]*' "$ROOT/transpiler/support/warnings.h")
}

test_run_does_not_repeat_what_it_halts_on() {
    fails 1 'error[RILL-R003]' "$RILLC" eval -O0 $'false ? $unused\nio::lines() -> .len'
    expect_equal "$(count_in_stderr RILL-R003)" 1
    expect_in_stderr 'col::count'
    expect_in_stderr 'warning[RILL-R005]'
}

test_a_hidden_key_is_reported_once_a_place() {
    printf '%s\n' 'json::lines() -> fan({' '  $.len + $.len() +' '    $.len # rillc: ignore W005' \
        '})' >main.rill
    for level in -O0 -O2; do
        fails 0 'main.rill:2:5: warning[RILL-W005]' "$RILLC" run $level main.rill \
            <<<$'{"len":9}\n{"len":9}'
        expect_stdout 'list[3, 3]'
        expect_equal "$(count_in_stderr warning)" 1
    done
    prints 'list[3]' "$RILLC" run main.rill <<<'{"size":9}'
}

test_halts_explain_what_only_the_data_shows() {
    fails 1 'write `.len`' "$RILLC" eval -O0 'json::parse("[1]") => $xs $xs.length'
    fails 1 '`-> list`' "$RILLC" eval -O0 'tuple[1, "a"] -> destruct<$n, $s>'
    fails 1 'nothing matched' "$RILLC" eval -O0 '"a".match("(b)").groups'
    fails 1 'left side is  list["1"]' "$RILLC" eval 'assert $.len == 1 && $ == list["2"]' 1
    expect_in_stderr 'right side is list["2"]'
}

test_fmt_formats_files_and_stdin() {
    prints '1 -> log' "$RILLC" fmt <<<'1->log'
    printf '\xEF\xBB\xBF{\r\n1}' >'a b.rill'
    ln -s 'a b.rill' link.rill
    prints "" "$RILLC" fmt link.rill
    expect_equal "$(cat 'a b.rill')" $'\xEF\xBB\xBF{\r\n  1\r\n}\r'
    [[ -L link.rill ]]
}

test_fmt_check_only_reports() {
    echo '1->log' >untidy.rill
    echo '1 -> log' >tidy.rill
    run "$RILLC" fmt --check tidy.rill untidy.rill
    expect_status 1
    expect_stdout untidy.rill
    expect_equal "$(cat untidy.rill)" '1->log'
    prints "" "$RILLC" fmt --check tidy.rill
}

test_fmt_leaves_a_faulty_file_alone_and_goes_on() {
    echo '1  +' >bad.rill
    echo '1  + 2' >good.rill
    fails 1 'bad.rill:1:5: error[RILL-P001]' "$RILLC" fmt bad.rill missing.rill good.rill
    expect_in_stderr 'cannot read `missing.rill`'
    expect_equal "$(cat bad.rill good.rill)" $'1  +\n1 + 2'
}

test_each_test_runs_apart() {
    cat >main.rill <<'END'
assert $.empty
|| { log("quiet") } => $test_passes
|| { log("loud").upper == "loud" } => $test_compares
|| { "a".contains("b") } => $test_gives_false
|| { io::exit(0) } => $test_exits
^(halts: #RILL_R002) || { "a" + 1 } => $test_halts
^(halts: "boom") || { error "a boom" } => $test_errs
^(halts: #TIMEOUT) || { 1 / 0 } => $test_halts_otherwise
^(halts: true) || { 1 } => $test_does_not_halt
list[1] => $test_data
END
    run "$RILLC" test -O0 main.rill
    expect_status 1
    expect_stderr ""
    expect_equal "$(grep -o '^ok .*' <<<"$stdout" | grep -o 'test_.*' | xargs)" \
        'test_passes test_halts test_errs'
    expect_in_stdout 'left side is  "LOUD"'
    expect_in_stdout 'the test ended the program'
    expect_in_stdout 'expected a halt with #TIMEOUT'
    expect_in_stdout '3 passed, 5 failed'
    [[ $stdout != *quiet* ]] || unmet "a passing test's output was shown"
    prints $'ok     main.rill:7: $test_errs\n1 passed, 0 failed' "$RILLC" test --only errs main.rill
}

test_a_test_that_is_never_called_does_not_pass() {
    printf '%s\n' 'error "setup"' '^(halts: true) || { 1 } => $test_a' >main.rill
    run "$RILLC" test -O0 main.rill
    expect_status 1
    expect_in_stdout 'the script ended before the test was called'
    printf '%s\n' '|| false => $test_a' '|| true => $test_a' >main.rill
    fails 1 'there is already a test `$test_a`' "$RILLC" test main.rill
    echo 1 >main.rill
    fails 1 'no test was found' "$RILLC" test main.rill
}

# A sample is checked as it is built: as a project, or with the C files beside it.
test_the_samples_are_formatted_and_draw_no_warning() {
    cd "$ROOT/samples"
    local script scripts folder
    mapfile -t scripts < <(find . -name '*.rill')
    prints "" "$RILLC" fmt --check "${scripts[@]}"
    shopt -s nullglob
    for script in "${scripts[@]}"; do
        folder=$(dirname "$script")
        [[ ! -f $folder/rill-config.json ]] || script=$folder
        run "$RILLC" check --strict --allow write,env,exec,net "$folder"/*.c "$script"
        expect_status 0
    done
}

run_tests
