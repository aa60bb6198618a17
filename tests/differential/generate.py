"""Random rill programs that are mostly well typed, and nearly always end soon.

A rule is a template whose holes, such as `«number»`, are filled in turn. A hole names the type of
an expression, or one of `Generator.special`. `T` is the type wanted, or its element type in a rule
for lists; `U` is another, drawn once for the rule; `A` is an accumulator's.
"""

from __future__ import annotations

import random
import re
from dataclasses import dataclass, replace

import rules
from rules import Rule
from tree import (
    BOOL,
    FUNCTION,
    NUMBER,
    RECORD,
    STATEMENT,
    STRING,
    SYNTAX,
    Node,
    element_of,
    fill,
    list_of,
    sequence_of,
)

HOLE = re.compile("«(.*?)»")
TYPE_VARIABLE = re.compile(r"\b[TUA]\b")
ELEMENT_TYPES = [NUMBER] * 10 + [STRING] * 3 + [RECORD] * 3 + [BOOL, FUNCTION, list_of(NUMBER)]
VALUE_TYPES = ELEMENT_TYPES + [list_of(NUMBER)] * 5 + [list_of(STRING), list_of(RECORD), BOOL]
CAPTURED_TYPES = VALUE_TYPES + [FUNCTION] * 5
MISTAKE_RATE = 0.006


@dataclass(frozen=True)
class Scope:
    depth: int  # How much deeper expressions may nest.
    variables: tuple[tuple[str, str], ...] = ()  # Each as it is written, with its type.
    exits: tuple[str, ...] = ()  # Such of `break` and `continue` as something catches.
    result: str = ""  # What a `return` must give.
    acts: bool = True  # Whether it may log.
    lazy: bool = False  # Whether the chain being made starts at an iterator or a stream.

    def bind(self, name: str, kind: str) -> Scope:
        return replace(self, variables=(*self.unbind(name).variables, (name, kind)))

    def unbind(self, name: str) -> Scope:
        kept = (v for v in self.variables if name not in (v[0], v[0].partition(".")[0]))
        return replace(self, variables=tuple(kept))


class Generator:
    """With `portable`, keeps to what rill v0.20 runs in the same order as rillc does."""

    def __init__(self, seed: int, portable: bool) -> None:
        self.random = random.Random(seed)
        self.portable = portable
        self.names = 0

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def fresh_name(self) -> str:
        self.names += 1
        return f"$v{self.names}"

    def quiet(self, scope: Scope) -> Scope:
        """For code whose effects the reference interpreter orders in its own way."""
        return replace(scope, acts=False) if self.portable else scope

    # Rules

    def apply(self, choices: list[Rule], kind: str, subject: str, scope: Scope) -> Node:
        usable = [
            rule
            for rule in choices
            if (scope.acts or not rule.acts) and (rule.portable or not self.portable)
        ]
        rule = self.random.choices(usable, [rule.weight for rule in usable])[0]
        types = {
            "T": subject,
            "U": self.random.choice(ELEMENT_TYPES),
            "A": self.random.choice(VALUE_TYPES),
        }
        holes = [
            TYPE_VARIABLE.sub(lambda match: types[match[0]], hole)
            for hole in HOLE.findall(rule.template)
        ]
        if any(hole.startswith("chain ") for hole in holes):
            scope = replace(scope, lazy=self.chance(0.5))
            scope = self.quiet(scope) if scope.lazy else scope
        parts = [self.special(hole, scope) for hole in holes]
        return fill(kind, HOLE.sub("…", rule.template), *parts)

    def special(self, hole: str, scope: Scope) -> Node | str:
        word, _, rest = hole.partition(" ")
        inner = replace(scope, depth=scope.depth - 1)
        if word == "any":  # One of the words that follow.
            return self.random.choice(rest.split())
        if word == "name":
            return self.fresh_name()
        if word == "leaf":
            return self.leaf(rest, scope)
        if word == "callee":
            names = [name for name, kind in scope.variables if kind == FUNCTION]
            return self.random.choice(names) if names else "identity"
        if word == "argument":  # Of a piped call, where a `$` would stand for the input.
            return self.expression(rest, inner.unbind("$"))
        if word in ("chain", "input"):
            return self.sequence(rest, scope)
        if word in ("body", "loop", "overlapped", "pure", "closure", "round"):
            return self.body(word, rest, inner)
        if word == "with":  # `with $x=number, $y=string: TYPE` is an expression that sees those.
            bindings, _, kind = rest.partition(": ")
            inner = replace(inner.unbind("$").unbind("$@"), exits=(), result="")
            for binding in bindings.split(", "):
                inner = inner.bind(*binding.split("="))
            return self.expression(kind, self.quiet(inner))
        return self.expression(hole, inner)

    # Expressions

    def leaf(self, kind: str, scope: Scope) -> Node:
        names = [name for name, held in scope.variables if held == kind]
        for field, held in (("n", NUMBER), ("s", STRING)):
            if held == kind:
                names += [f"{name}.{field}" for name, owner in scope.variables if owner == RECORD]
        if names and self.chance(0.75):
            return Node(kind, self.random.choices(names, range(1, len(names) + 1))[0])
        if element_of(kind):
            return self.list_literal(kind, replace(scope, depth=0))
        return self.apply(rules.LITERALS[kind], kind, kind, replace(scope, depth=0))

    def list_literal(self, kind: str, scope: Scope) -> Node:
        count = self.random.choice([0, 1, 2, 3, 3, 3, 4, 5])
        items = [self.leaf(element_of(kind), scope) for _ in range(count)]
        return fill(kind, f"list[{', '.join('…' * count)}]", *items)

    def expression(self, kind: str, scope: Scope) -> Node:
        if self.chance(MISTAKE_RATE):
            return self.apply(rules.MISTAKES, kind, kind, replace(scope, depth=1))
        if scope.depth <= 0 or self.chance(0.2):
            return self.leaf(kind, scope)
        if self.chance(0.25):
            return self.apply(rules.ANY_TYPE, kind, kind, scope)
        if not element_of(kind):
            return self.apply(rules.BY_TYPE[kind], kind, kind, scope)
        return self.apply(rules.LISTS, kind, element_of(kind), scope)

    def sequence(self, element: str, scope: Scope) -> Node:
        kind = sequence_of(element)
        if scope.depth > 0 and self.chance(0.55):
            stages = rules.STAGES + rules.STAGES_BY_TYPE.get(element, [])
            return self.apply(stages, kind, element, scope)
        if not scope.lazy:
            return Node(kind, self.special(list_of(element), scope))
        sources = rules.LAZY_SOURCES + rules.LAZY_SOURCES_BY_TYPE.get(element, [])
        return self.apply(sources, kind, element, scope)

    # Blocks

    def body(self, form: str, signature: str, scope: Scope) -> Node:
        """The signature is `ELEMENT -> RESULT`, or `ELEMENT, ACCUMULATOR -> RESULT`."""
        inputs, _, result = signature.partition(" -> ")
        element, _, accumulator = inputs.partition(", ")
        exits = {"loop": ("break",) if self.portable else ("break", "continue")}.get(form, ())
        scope = replace(scope, exits=exits, result="" if form == "round" else result)
        if form in ("overlapped", "closure"):
            scope = self.quiet(scope)
        if form == "pure":
            scope = replace(scope, acts=False)
        if accumulator:
            scope = scope.bind("$@", accumulator)
        if form == "closure" or (form != "round" and self.chance(0.2)):
            annotation = f": {element}" if element in (NUMBER, STRING) and self.chance(0.3) else ""
            block = self.block(result, scope.unbind("$").bind("$x", element))
            return Node(SYNTAX, f"|x{annotation}| ", block)
        return self.block(result, scope.bind("$", element))

    def block(self, result: str, scope: Scope) -> Node:
        statements, scope = self.statements(self.random.choice([0, 0, 0, 1, 1, 2]), scope)
        return fill(SYNTAX, "{ …… }", statements, self.expression(result, scope))

    def statements(self, count: int, scope: Scope, top_level: bool = False) -> tuple[Node, Scope]:
        own: list[tuple[str, str]] = []
        made: list[Node] = []
        for _ in range(count):
            roll = self.random.random()
            if roll < 0.45:
                own.append((self.fresh_name(), self.random.choice(CAPTURED_TYPES)))
                made.append(self.capture(*own[-1], scope))
                scope = scope.bind(*own[-1])
            elif roll < (0.75 if top_level else 0.46) and own:  # In a block, this halts.
                made.append(self.capture(*self.random.choice(own), scope))
            elif roll < 0.85 and (scope.exits or scope.result):
                made.append(self.early_exit(scope))
            else:
                made.append(self.apply(rules.STATEMENTS, STATEMENT, "", scope))
        return Node(SYNTAX, *made), scope

    def capture(self, name: str, kind: str, scope: Scope) -> Node:
        if FUNCTION in kind and (name, kind) in scope.variables:
            # Names are bound late, so a closure that called another could now call itself.
            plain = tuple(v for v in scope.variables if FUNCTION not in v[1])
            scope = replace(scope, variables=plain)
        if kind == FUNCTION and self.chance(0.3):
            recursive = [Rule(1, template.replace("$self", name)) for template in rules.RECURSIONS]
            return fill(STATEMENT, f"… => {name}\n", self.apply(recursive, kind, kind, scope))
        return fill(STATEMENT, f"… => {name}\n", self.expression(kind, scope))

    def early_exit(self, scope: Scope) -> Node:
        condition = self.expression(BOOL, replace(scope, depth=1))
        if scope.exits and (not scope.result or self.chance(0.8)):
            return fill(STATEMENT, "… ? …\n", condition, self.random.choice(scope.exits))
        value = self.expression(scope.result, replace(scope, depth=1))
        template = f"(… ? (… -> return) ! 0) => {self.fresh_name()}\n"
        return fill(STATEMENT, template, condition, value)

    def program(self) -> Node:
        settings = "" if self.portable else self.random.choice(rules.FRONTMATTER)
        statements, scope = self.statements(self.random.randint(1, 5), Scope(depth=2), True)
        kind = self.random.choice(VALUE_TYPES)
        # What was captured is printed too, or most of it would be dead code.
        names = [name for name, _ in scope.variables if self.chance(0.7)]
        shown = [Node(STATEMENT, f"log({name}) => {self.fresh_name()}\n") for name in names]
        if self.chance(0.4):
            scope = replace(scope, depth=3, lazy=self.chance(0.5))
            scope = self.quiet(scope) if scope.lazy else scope
            last = self.apply(rules.STAGES, sequence_of(NUMBER), NUMBER, scope)
        else:
            last = self.expression(kind, replace(scope, depth=3))
        return Node(SYNTAX, Node(STATEMENT, settings), statements, *shown, last, "\n")


def generate(seed: int, portable: bool = False) -> Node:
    return Generator(seed, portable).program()
