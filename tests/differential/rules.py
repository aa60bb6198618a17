"""What generated programs are made of. generate.py explains the holes.

Every expression is a single token or is bracketed, so no rule depends on precedence. The kinds of
closure are `body`; `loop`, which may `break`; `overlapped`, for `fan` and its kin; `pure`;
`closure`, which has a named parameter; and `round`, the block of a `while` or a pipe.
"""

from typing import NamedTuple

from tree import BOOL, FUNCTION, NUMBER, RECORD, STRING, list_of


class Rule(NamedTuple):
    weight: float
    template: str
    acts: bool = False
    portable: bool = True


def effect(weight: float, template: str) -> Rule:
    return Rule(weight, template, acts=True)


def ours(weight: float, template: str) -> Rule:
    """A rule for what rill v0.20 does not have."""
    return Rule(weight, template, portable=False)


FRONTMATTER = [""] * 16 + ["---\nmax_iter: 4\n---\n", "---\noutput: lines\n---\n"] * 2

COUNT = "«any 0 1 2 2 3 3 4 6»"
SIZE = "«any 1 2 2 3»"
DECLARED = (
    "«any dict dict(n:number) dict(s:string,n:number) dict(n:string) "
    "dict(number) list(string) list(any) list(list(number)) list(dict(n:number))»"
)
ORDER = "«any < <= > >= == !=»"

LITERALS = {
    NUMBER: [
        Rule(30, "«any 0 1 1 2 2 3 4 5 7 10 100»"),
        Rule(4, "(-«any 0 0 1 2 7 2147483648 9007199254740991»)"),
        Rule(3, "«any 0.5 0.1 2.5 0.000001»"),
        Rule(2, "«any 2147483647 4294967296 94906267 3037000500 1000000007»"),
        Rule(2, "«any 9007199254740990 9007199254740992 4503599627370497 9223372036854775807»"),
    ],
    STRING: [
        Rule(6, '"«any a b ab 12 a,b,,c é Zoë %s 0»"'),
        Rule(1, '""'),
        Rule(1, '" a b "'),
        ],
    BOOL: [Rule(1, "«any true false»"), Rule(3, f"(«leaf number» {ORDER} «leaf number»)")],
    RECORD: [
        Rule(6, "dict[n: «leaf number», s: «leaf string»]"),
        Rule(1, "dict[s: «leaf string», n: «leaf number»]"),
    ],
    FUNCTION: [Rule(1, "(|x| («with $x=number: number» «any + *» $x))")],
}

# What stands, now and then, where a value of some type is wanted.
MISTAKES = [
    Rule(3, "«A»"),
    Rule(3, "(«bool» ? «T» ! «A»)"),
    Rule(2, "(«any 1 true» -> { $.n })"),
    Rule(2, "(guard { 1 / 0 })"),
    Rule(1, "$missing"),
    ours(1, 'json::parse("«any null 9007199254740993 [1,null]»")'),
]

ANY_TYPE = [
    Rule(8, "((«bool») ? «T» ! «T»)"),
    effect(4, "log(«T»)"),
    effect(1, '(«T» -> pass { log("seen") })'),
    Rule(3, "(«U» -> «round U -> T»)"),
    Rule(5, "(«chain U» -> fold(«argument T», «body U, T -> T»))"),
    ours(1, "(«chain U» -> fold(«argument T») «round U, T -> T»)"),
    Rule(2, "((guard { «T» }) ?? «T»)"),
    Rule(0.5, "((retry<limit: 2> { «T» }) ?? «T»)"),
    Rule(1, "((guard { «U» -> :«any number string list dict» => «name»\n«T» }) ?? «T»)"),
    Rule(0.5, "(«list of T» -> { $[«any 0 0 -1 1»] })"),
    Rule(1, "(list[«T», ...«list of T»] -> .«any head tail»)"),
    Rule(1, "(dict[a: «T», b: «U»] -> { $.a })"),
    Rule(2, "(«U» -> «closure U -> T»)"),
    Rule(
        3,
        f"(dict[i: 0, v: «T»] -> while ($.i < {COUNT}) do "
        "{ dict[i: $.i + 1, v: «with $.i=number, $.v=T: T»] } -> { $.v })",
    ),
    Rule(
        1.5,
        "(dict[i: 0, v: «T»] -> do { («with $.i=number, $.v=T: bool») ? break\n"
        f"dict[v: «with $.i=number, $.v=T: T», i: $.i + 1] }} "
        f"while ($.i < {COUNT}) -> {{ $.v }})",
    ),
]

BY_TYPE = {
    NUMBER: [
        Rule(24, "(«number» «any + + - * *» «number»)"),
        Rule(6, "(«number» «any / % %» «any 2 3 7 0.5 (-2) 4294967296 1000000007»)"),
        Rule(2, "(«number» «any / %» «number»)"),
        Rule(1, "(-«number»)"),
        Rule(2, "(«list of U» -> .len)"),
        Rule(1, "(«string» -> .len)"),
        Rule(0.5, "(«string» -> .index_of(«argument string»))"),
        Rule(0.5, "(«number» -> string -> number)"),
        Rule(1, "(«record» -> { $.n })"),
        Rule(0.5, "(«record» -> { $ -> destruct<«any n n absent»: $part>\n$part })"),
        Rule(0.5, "(«record» -> { $.«any n absent» ?? 9 })"),
        Rule(0.5, "(«string» -> dict[a: 1, b: 2] ?? 0)"),
        Rule(0.1, "(«list of number» -> { $[«with $=list of number: number»] })"),
        Rule(10, "«callee»(«number»)"),
        Rule(2, "(«number» -> «callee»)"),
        Rule(2, "(«function» -> |f| $f(«with $f=function: number»))"),
        Rule(1, "(dict[k: «number», get: ||{ «with $.k=number: number» }] -> { $.get })"),
        Rule(
            2,
            f"({COUNT} -> while ($ < 7) do "
            "{ «with $=number: U» => «name»\n$ + «any 1 2 0.75» })",
        ),
        Rule(1, "(1 -> while ($ < 100000000000000000000) do { $ * «any 3 10 94906267» + 1 })"),
        Rule(
            2,
            "(«number» -> |base| { |n| { ($n <= 0) ? $base ! («with $n=number: number» "
            f"«any + - *» $again($n - 1)) }} => $again\n$again({COUNT}) }})",
        ),
        Rule(
            1,
            "(«number» -> |seed| { |n, sum| { ($n <= 0) ? $sum ! "
            f"$turn($n - 1, «with $n=number, $sum=number: number») }} => $turn\n"
            f"$turn({COUNT}, $seed) }})",
        ),
        Rule(
            2,
            "(range(1, «any 12 40 70») -> fold(«argument number», "
            "{ ($@ «any * * + -» «any $ $@ 2 48271 1103515245» «any + -» «leaf number»)"
            " «any % % % + /» «any 7 2147483647 4294967296 9007199254740881» }))",
        ),
        Rule(
            1.5,
            "(«any 0 5 94906260 3037000495 4503599627370490» -> { range($, $ + 9) }"
            " -> fold(«any 0 1 1 0.5», { ($ * «any $ $@ 0 48271» «any + + * -» «any $ $@ ($%7)»)"
            " % «any 3 13 1000003 4294967296» }))",
        ),
        Rule(
            1,
            "(«any 0 12 1071 9007199254740990» -> |big| { |p, q| { ($q < 1) ? $p ! "
            "$euclid(«any $q $q ($p+$q) ($p*$q%97) ($q/2)», «any ($p%$q%50) ($q%9-1)») } => $euclid\n"
            "$euclid($big, «any 18 462 2.5») })",
        ),
        # Long enough for worker threads to join in.
        ours(
            1.5,
            "(range(0, 900) -> fan(|i| (range($i, $i + 20)"
            " -> fold(0, «pure number, number -> number»)))"
            " -> fold(0, { ($@ * 31 + $) % 1000003 }))",
        ),
        ours(
            0.7,
            "(range(0, 900) -> acc(1, «pure number, number -> number») -> enumerate"
            " -> fan(|e| (range($e.index, $e.index + 20)"
            " -> fold($e.value, «pure number, number -> number»)))"
            " -> fold(0, { ($@ * 31 + $) % 1000003 }))",
        ),
        ours(1, "(«chain number» -> col::sum)"),
        ours(0.5, "(list[«number», ...«list of number»] -> col::«any min max»)"),
        ours(1, "math::«any floor ceil round abs»(«number»)"),
    ],
    STRING: [
        Rule(8, '"{«leaf string»}«any - : é»{«leaf number»}"'),
        Rule(2, '"{«leaf string»}{«leaf U»}"'),
        Rule(0.3, r'"\"??/\\\n*/"'),
        Rule(3, "(«A» -> string)"),
        Rule(2, "(«string» -> .«any upper lower trim»)"),
        Rule(2, '(«chain string» -> seq({ $ }) -> .join(","))'),
        Rule(1, '(«string» -> .split(",") -> { $[«any 0 0 0 -1 -1 1»] })'),
        Rule(1, '(«string» -> .split("«any , b é»") -> { "{$[0]}|{$[«any 0 0 1 -1»]}|{$.len}" })'),
        Rule(0.5, '(«string» -> { "{$},{$}".split(",") -> destruct<$one, $two>\n$two })'),
        Rule(0.5, '(«string» -> .split(",") -> .«any head tail»)'),
        Rule(2, '(«chain U» -> fold(«argument string», { "{$@}{$}" }))'),
        Rule(1, "(«string» -> slice<«any 1: :2 ::-1 -2:»>)"),
        Rule(1, "(«record» -> { $.s })"),
        # State whose type or shape changes from round to round.
        Rule(2, "(«chain U» -> fold(«argument A», «body U -> U») -> string)"),
        Rule(1, "(«chain U» -> acc(«argument A», { «with $@=A: bool» ? $@ ! $ }) -> string)"),
        Rule(
            1,
            f"(dict[i: 0, v: «A»] -> while ($.i < {COUNT}) do {{ «with $.i=number: bool» "
            "? dict[i: $.i + 1, v: «with $.i=number: U»] ! dict[i: $.i + 1, v: $.v, w: 0] }"
            " -> string)",
        ),
        Rule(1, f"((guard {{ «A» -> :{DECLARED} -> string }}) ?? «string»)"),
        Rule(0.3, f"(«A» -> |given: {DECLARED}| ($given -> string))"),
        Rule(1, "(«record» -> |given: dict(s: string)| ($given.s))"),
        Rule(0.5, "(«record» -> |given: dict(n: number, k: number = 1)| ($given -> string))"),
        Rule(0.3, '(«string» -> .at(«any 0 0 1 2»))'),
        Rule(1, "((guard { «A» }) -> |caught| ($caught.!code -> string))"),
        ours(1, "(«chain U» -> col::count_by(«body U -> string») -> string)"),
        ours(1, "(«chain U» -> col::group_by(«body U -> bool») -> string)"),
        ours(
            1,
            "(«chain U» -> col::fold_by(«body U -> number», «argument A», «body U, A -> A»)"
            " -> string)",
        ),
    ],
    BOOL: [
        Rule(10, f"(«number» {ORDER} «number»)"),
        Rule(5, "(«number» % «any 2 2 3» == «any 0 0 1»)"),
        Rule(2, f"(«string» {ORDER} «string»)"),
        Rule(1, f"(tuple[«number», «string»] {ORDER} tuple[«number», «string»])"),
        Rule(4, "(«bool» «any && ||» «bool»)"),
        Rule(1, "(!«bool»)"),
        Rule(1, "(«record» «any == !=» «record»)"),
        Rule(1, "(«list of number» «any == !=» «list of number»)"),
        Rule(1, "(«list of number» -> .has(«argument number»))"),
        Rule(1, "(«list of U» -> .empty)"),
        Rule(1, "(«string» -> .«any contains starts_with ends_with»(«argument string»))"),
        Rule(1, f"(«A» -> :?{DECLARED})"),
        Rule(1, "(«A» -> :?«any number string list dict list(number)»)"),
    ],
    RECORD: [
        Rule(6, "dict[n: «number», s: «string»]"),
        Rule(1, "dict[s: «string», extra: «U», n: «number»]"),
        ours(1.5, "col::merge(«record», dict[«any n extra»: «number»])"),
        ours(1, "col::merge(«record», «record»)"),
    ],
    FUNCTION: [Rule(1, "(«closure number -> number»)")],
}

# Closures that are captured as `$self`.
RECURSIONS = [
    "|n| { ($n > 0 && $n < 8) ? («with $n=number: number» «any + - *» $self($n - 1)) ! $n }",
    "|n| { ($n > 1 && $n < 7) ? ($self($n - 1) + $self($n - 2)) ! «with $n=number: number» }",
    "|n| { ($n > 0 && $n < 50) ? $self($n * 2 + «any 1 0.5») ! «with $n=number: number» }",
]

LISTS = [
    Rule(2, "list[«T», «T»]"),
    Rule(3, "list[...«list of T», «T»]"),
    Rule(1, "list[«T», ...«list of T», ...«list of T»]"),
    Rule(1, "(«list of T» -> .reverse)"),
    Rule(1, "(«list of T» -> slice<«any 1: :2 ::-1 -2: ::2»>)"),
    Rule(5, "(«chain U» -> seq(«loop U -> T»))"),
    Rule(3, "(«chain U» -> fan(«overlapped U -> T»))"),
    Rule(2, "(«chain T» -> filter(«overlapped T -> bool»))"),
    Rule(2, f"(«chain T» -> «any take skip»({COUNT}))"),
    Rule(2, "(«chain T» -> fold(list[], { list[...$@, $] }))"),
    ours(1, "mapeach(«list of U», «loop U -> T»)"),
    ours(1, "mapeach(«list of U», «list of number», |a, b| { «with $a=U, $b=number: T» })"),
]

STAGES = [
    Rule(8, "«input U» -> seq(«loop U -> T»)"),
    Rule(8, "«input U» -> fan(«overlapped U -> T»)"),
    Rule(7, "«input T» -> filter(«overlapped T -> bool»)"),
    Rule(5, "«input U» -> acc(«argument T», «loop U, T -> T»)"),
    Rule(5, f"«input T» -> «any take skip»({COUNT})"),
    Rule(0.3, "«input T» -> «any take skip»(«argument number»)"),
    Rule(3, "«input T» -> «any start_when stop_when»(«body T -> bool»)"),
    Rule(2, "«input T» -> fan({ $ }) -> sort(«overlapped T -> number»)"),
    ours(1, "«input T» -> sort({ tuple[«with $=T: string», «with $=T: number»] })"),
    Rule(
        2, "«input U» -> seq({ $ }) -> enumerate -> fan({ «with $.index=number, $.value=U: T» })"
    ),
    Rule(1, f"«input U» -> batch({SIZE}) -> fan(«overlapped list of U -> T»)"),
    Rule(1, f"«input U» -> window({SIZE}, {SIZE}) -> seq(«loop list of U -> T»)"),
    Rule(1, f"«input U» -> batch({SIZE}) -> seq(«loop list of U -> T»)"),
    Rule(0.3, "«input U» -> window(«argument number») -> fan(«overlapped list of U -> T»)"),
    ours(1.5, f"«input T» -> window({SIZE}, {SIZE}) -> col::flatten"),
    ours(1, "mapeach(«list of U», «loop U -> T»)"),
    ours(1, "mapeach(«list of number», |a, b = 7| { «with $a=number, $b=number: T» })"),
    ours(
        1.5,
        "mapeach(«list of U», «list of string», |a, b| { («with $a=U, $b=string: bool»)"
        " ? «any break continue»\n«with $a=U, $b=string: T» })",
    ),
    Rule(1, f"«input T» -> cycle -> take({COUNT})"),
    Rule(1, "dict[b: «U», a: «U»] -> seq({ «with $.key=string, $.value=U: T» })"),
    ours(1, "dict[b: «U», a: «U»] -> «any each map» { «with $.key=string, $.value=U: T» }"),
    ours(1, "«input U» -> «any each map» «round U -> T»"),
    ours(1, "«input U» -> each(«argument T») «round U, T -> T»"),
    ours(0.7, "«input T» -> col::unique"),
    ours(0.7, "«input list of T» -> col::flatten"),
]

STAGES_BY_TYPE = {
    NUMBER: [Rule(2, "«input number» -> fan(«argument function»)")],
    STRING: [Rule(3, '«string» -> filter({ $ != "a" })')],
    list_of(NUMBER): [
        Rule(10, f"«input number» -> batch({SIZE}, dict[drop_partial: «any true false»])"),
        Rule(10, f"«input number» -> window({SIZE}, {SIZE})"),
    ],
}

LAZY_SOURCES = [
    Rule(1, f"repeat(«T», {COUNT})"),
    Rule(1, "«list of T» -> .first()"),
    Rule(1, f"iterate(«T», «body T -> T») -> take({COUNT})"),
    Rule(
        2,
        f"{COUNT} -> |count| {{ range(0, $count) -> seq({{ «with $=number: T» -> yield }})\n"
        "«with $count=number: T» -> yield\n0 }:stream()",
    ),
    Rule(
        0.7,
        f"{COUNT} -> |count| {{ |i| dict[value: «with $i=number: T», done: $i >= $count, "
        "next: ||{ $step($i + 1) }] => $step\n$step(0) }",
    ),
]

LAZY_SOURCES_BY_TYPE = {
    STRING: [ours(4, "io::lines()")],
    NUMBER: [
        Rule(12, f"range(«any 0 0 1 (-2)», {COUNT})"),
        Rule(2, f"range({COUNT}, «any (-3) 0 5», «any 2 (-1) (-2) 0.75»)"),
        Rule(2, "«number» -> { range($ % 5, $ % 5 + 3) }"),
        Rule(1, "range(9007199254740987, 9007199254740992, «any 1 2»)"),
    ],
}

# Each ends with a capture, or a bracket that opens the next line would call its value.
STATEMENTS = [
    effect(10, "log(«A») => «name»\n"),
    Rule(1, "«A» => «name»\n"),
    Rule(0.15, '(«bool» ? { error "stop" } ! 0) => «name»\n'),
    Rule(0.15, "0 -> assert («with $=number: bool») => «name»\n"),
    Rule(0.15, "«A» => «name»:«any number list»\n"),
]
