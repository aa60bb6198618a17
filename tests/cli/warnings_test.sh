#!/usr/bin/env bash
# What `rillc check` says of code that is certain to halt, and what it leaves alone.
source "$(dirname "$0")/lib.sh"

# warns TEXT SOURCE
warns() {
    echo "$2" >main.rill
    run "$RILLC" check main.rill
    expect_status 0
    [[ $stdout$stderr == *"$1"* ]] || unmet "expected a warning with: $1"
}

is_quiet() {
    echo "$1" >main.rill
    prints "" "$RILLC" check main.rill
}

test_unknown_names() {
    warns 'did you mean `$total`?' $'1 => $total\n$totla'
    warns 'did you mean `filter`?' 'list[1] -> fliter({ true })'
    warns 'write `.upper`' '"a" -> upper'
    warns 'add app.c' 'app::fetch(1)'
    warns 'capture it before this line' $'$x\n1 => $x'
    warns 'main.rill:1:1: warning[RILL-R006]' 'null'
}

test_wrong_arity() {
    warns 'warning[RILL-R044]: too few arguments to `fold`' 'list[1] -> fold({ $@ + $ })'
    warns 'warning[RILL-R045]' $'|a| $a => $f\n$f(1, 2)'
    warns 'takes 2, but is given 1' $'|a, b, c = 0| $a => $f\n$f(1)'
}

test_type_clashes() {
    warns 'join strings as' '"a" + "b"'
    warns 'a condition must be a bool, but is a number' '1 ? 2 ! 3'
    warns 'cannot be ordered' '1 < "2"'
    warns 'a variable keeps its first type' $'1 => $x\n"a" => $x'
    warns 'a number has no method `.upper`' '5 -> .upper'
    warns 'already defined' $'0 => $sum\nlist[1] -> seq({ $sum + $ => $sum })'
}

test_sound_code_draws_no_warning() {
    is_quiet $'|x| $helper($x) => $main\n|x| $x => $helper\n$main(1)'
    is_quiet $'|x| { $x => $t\n$t } => $f\n$f(1) => $t'
    is_quiet $'{ $@ + $ } => $add\nlist[1] -> fold(0, $add)'
    is_quiet $'|| { log } => $f\n"a" -> $f'
    is_quiet '5 -> { .unknown ?? 0 }'
    is_quiet 'error "meant"'
}

test_a_halt_shows_the_same_calls_at_every_level() {
    printf '%s\n' '|d| (1 / $d) => $invert' '|d| $invert($d - 1) => $shift' \
        'list[1] -> seq({ $shift($) })' >main.rill
    run "$RILLC" run -O0 main.rill
    local unoptimised=$stderr
    fails 1 'main.rill:1:6: error[RILL-R002]' "$RILLC" run main.rill
    expect_in_stderr '$invert'
    expect_in_stderr 'main.rill:2:5'
    expect_stderr "$unoptimised"
}

test_endless_recursion_draws_no_warning_from_the_c_compiler() {
    printf '%s\n' '|n| { $again($n) } => $again' '$again(1)' >main.rill
    CFLAGS='-Wall -Wextra -Werror' fails 1 'error[#STACK_OVERFLOW]' "$RILLC" run main.rill
}

run_tests
