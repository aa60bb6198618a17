#!/usr/bin/env bash
# Deep and long scripts build and run, and the C for them grows no faster than they do.
source "$(dirname "$0")/lib.sh"

repeated() { for ((i = 0; i < $1; i++)); do printf '%s' "$2"; done; }

capped() {
    [[ ${RILL_SANITIZED:-0} != 0 ]] || ulimit -v 4000000
    timeout 300 "$@"
}

# nests RESULT OPENING CORE CLOSING
nests() {
    { repeated 200 "$2" && printf '%s' "$3" && repeated 200 "$4"; } >main.rill
    prints "$1" capped "$RILLC" run main.rill
}

test_200_levels_of_each_construct() {
    nests 2 '1 -> { ' '$ + 1' ' }'
    nests 1 'list[1] -> fold(0, { ' '$ + $@' ' })'
    nests 1 '0 -> while ($ < 1) do { ' '$ + 1' ' }'
    nests 1 'guard { ' '1' ' }'
    nests 1 '0 -> dict[0: ' '1' ']'
    nests 1 '(|| { ' '1' ' })()'
}

test_nesting_beyond_the_brackets_of_clang() {
    need clang
    skip_if_sanitized
    export CC=clang
    { echo '$.len => $x' && repeated 300 '($x > 0) ? 1 ! ' && echo 2; } >main.rill
    prints 2 capped "$RILLC" run main.rill
    {
        echo 'range(0, 4)' && repeated 300 ' -> filter({ $ > 0 })'
        echo ' -> fan({ list[$, $] }) -> col::flatten'
        echo ' -> seq({ $ => $n -> while ($ < 2 * $n) do { $ + 1 } }) -> take(5)'
    } >main.rill
    prints 'list[2, 2, 4, 4, 6]' capped "$RILLC" run main.rill
}

# grows_linearly START OPENING CORE CLOSING: compares the C for 30 and 120 repeats.
grows_linearly() {
    local count
    for count in 30 120; do
        { printf '%s' "$1" && repeated $count "$2" && printf '%s' "$3" && repeated $count "$4"; } \
            >"$count.rill"
        "$RILLC" --emit-c "$count.rill"
    done
    (($(wc -l <120.c) < 5 * $(wc -l <30.c))) || fail "the C grew faster than the repeats of $2"
}

test_repeated_operators() {
    grows_linearly 'range(0, 5)' ' -> window(2, 1) -> fan({ .head })' '' ''
    prints 'list[0, 1, 2, 3, 4]' capped "$RILLC" run 30.rill
    grows_linearly '' 'list[1] -> fold(0, { ' '$ + $@' ' })'
}

# c_is_shorter_than LINES: of main.rill.
c_is_shorter_than() {
    "$RILLC" --emit-c main.rill
    (($(wc -l <main.c) < $1)) || fail "the C has $(wc -l <main.c) lines"
}

test_nested_operators_that_copy_their_bodies() {
    { repeated 12 'mapeach(list[1], list[2, 3], |a, b| { ' && printf '$a + $b' && repeated 12 ' }).len'; } >main.rill
    c_is_shorter_than 3000
    prints 2 capped "$RILLC" run main.rill
    { repeated 3 'range(0, 3) -> batch(2) -> window(2) -> batch(2) -> seq({ ' && printf 1 && repeated 3 ' })'; } >main.rill
    c_is_shorter_than 2500
    prints 'list[list[list[1]]]' capped "$RILLC" run main.rill
}

test_a_state_of_wide_dicts_inside_each_other() {
    skip_if_sanitized
    local level
    {
        echo 'range(0, 3) -> fold(0, { $ => $d0'
        for level in 1 2 3 4; do
            echo "dict[$(printf "k%d: \$d$((level - 1)), " {1..59})last: \$d$((level - 1))] => \$d$level"
        done
        echo '}) -> ($.k7.k8.k9.last)'
    } >main.rill
    (ulimit -d 400000 && "$RILLC" --emit-c main.rill)
    prints 2 capped "$RILLC" run main.rill
}

test_a_long_recursive_closure_draws_no_word_from_the_c_compiler() {
    {
        echo '|n| { ($n == 0) ? (0 -> return)'
        repeated 150 '"{$n}" -> .len -> { assert ($ > 0) }'$'\n'
        echo 'list[1] -> seq({ $down($n - $) }) -> .head } => $down'
        echo '$down(3)'
    } >main.rill
    prints 0 capped "$RILLC" run main.rill
}

write_statements() {
    echo '$.len => $v0'
    for ((i = 0; i < $1; i += 2)); do
        echo "\"{\$v$i}\".len => \$v$((i + 1))"
        echo "list[\$v$((i + 1)), 1] -> fold(0, { \$@ + \$ }) => \$v$((i + 2))"
    done
}

# The most lines between two function headings.
longest_function() { awk '/^(RILL_[A-Z]* )*static .*\{$/ { start = NR } /^}$/ && start { if (NR - start > most) most = NR - start } END { print most }' "$1"; }

test_5000_statements() {
    write_statements 500 >short.rill
    write_statements 5000 >long.rill
    "$RILLC" --emit-c short.rill
    "$RILLC" --emit-c long.rill
    (($(wc -l <long.c) < 11 * $(wc -l <short.c))) || fail "the C grew faster than the script"
    (($(longest_function long.c) < 2 * $(longest_function short.c))) || fail "one function grew"
    prints 2 capped "$RILLC" run -O0 long.rill
    prints 2 capped "$RILLC" run short.rill
}

test_a_long_closure_with_jumps() {
    {
        echo 'list[1, 2, 3] -> seq({ $ => $v0'
        for ((i = 0; i < 450; i++)); do echo "\$v$i + 1 => \$v$((i + 1))"; done
        echo '($v0 == 1) ? { 0 -> return }'
        echo '($v0 == 3) ? break'
        echo '$v450 })'
    } >main.rill
    prints 'list[0, 452]' capped "$RILLC" run -O0 main.rill
    prints 'list[0, 452]' capped "$RILLC" run main.rill
}

test_calls_that_double_at_every_level() {
    {
        echo '|x| ($x + 1) => $f0'
        for ((i = 0; i < 60; i++)); do
            echo "|x| { (\$x < 0) ? \$f$i(\$f$i(\$x)) ! \$x } => \$f$((i + 1))"
        done
        echo 'range(0, 2) -> seq({ $f60($ + 0.5) })'
    } >main.rill
    prints 'list[0.5, 1.5]' capped "$RILLC" run main.rill
}

run_tests
