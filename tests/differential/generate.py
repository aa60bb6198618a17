"""Random rill programs that are mostly well typed, and nearly always end soon.

What they are made of is in rules/. This file fills the holes of those rules, and keeps track of the
variables that each hole can see. README.md lists the kinds of hole.
"""

from __future__ import annotations

import random
import re
from typing import NamedTuple

from rulebook import SECTIONS, Rule, Section, choices
from tree import STATEMENT, SYNTAX, TYPE, Node

HOLE = re.compile("«(.*?)»")
PLACEHOLDER = re.compile(r"\b(?:[TUAK]|IT|_[a-z]+)\b")
ROOT = re.compile(r"\$[@\w]*")

# Drawn from evenly, so a type is repeated to make it likelier.
RARE_TYPES = ["pair", "point", "atom", "datetime", "duration", "type", "vector"]
ELEMENT_TYPES = (
    ["number"] * 10 + ["string"] * 4 + ["record"] * 3 + ["list of number"] * 2
    + ["bool", "function", "dict of number", "rare"]
)  # fmt: skip
COLLECTION_TYPES = (
    ["list of number"] * 6 + ["dict of number"] * 4 + ["list of list of number"] * 3
    + ["list of record", "list of string", "dict of list of number"] * 2
    + ["list of bool", "dict of string", "dict of record", "dict of dict of number", "string"]
)  # fmt: skip
VALUE_TYPES = ELEMENT_TYPES + ["bool", "rare"] + COLLECTION_TYPES[::2]
CAPTURED_TYPES = VALUE_TYPES + ["function"] * 6

MISTAKE_RATE = 0.004
BODY_FORMS = ("body", "loop", "overlapped", "pure", "closure", "round")

# Each program shows one of these, in turn by its seed, so that even the rarest rule comes up.
FEATURES = [
    (section, rule)
    for section in SECTIONS
    if re.fullmatch(r"((stage|source) )?((list|dict) of )*\w+|outer statement", section.heading)
    and re.search(rf"\b(T|statement|{TYPE.pattern})$", section.heading)
    for rule in section.rules
]


class Scope(NamedTuple):
    depth: int  # How much deeper expressions may nest.
    variables: tuple[tuple[str, str], ...] = ()  # Each as written, such as `$@.xs`, with its type.
    exits: tuple[str, ...] = ()  # Those of `break` and `continue` that something would catch.
    result: str = ""  # The type that a `return` must give.
    acts: bool = True  # Whether it may print or read.
    errs: bool = True  # Whether it may give a value of the wrong type.

    def deeper(self) -> Scope:
        return self._replace(depth=self.depth - 1)

    def bind(self, name: str, kind: str) -> Scope:
        return self._replace(variables=(*self.unbind(name).variables, (name, kind)))

    def unbind(self, *names: str) -> Scope:
        kept = (v for v in self.variables if v[0] not in names and root_of(v[0]) not in names)
        return self._replace(variables=tuple(kept))

    def enter(self, bindings: str) -> Scope:
        """The scope in a rule's own block or closure, given `$x=number, $@.xs=list of string`."""
        scope = self.unbind("$", "$@")._replace(exits=(), result="")
        for binding in filter(None, bindings.split(", ")):
            scope = scope.bind(*binding.split("="))
        return scope


def root_of(path: str) -> str:
    match = ROOT.match(path)
    return match[0] if match else path


class Generator:
    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.random = random.Random(seed)
        self.names = 0

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def fresh_name(self, stem: str = "$v") -> str:
        self.names += 1
        return f"{stem}{self.names}"

    def draw_type(self, types: list[str]) -> str:
        kind = self.random.choice(types)
        return self.random.choice(RARE_TYPES) if kind == "rare" else kind

    # Rules

    def apply(self, hole: str, kind: str, scope: Scope, subject: str = "") -> Node:
        """A node of that kind, made by one of the rules whose heading fits the hole."""
        found, totals = choices(hole, scope.acts, scope.depth > 0)
        if not found:
            raise LookupError(f"no rule fits «{hole}»")
        section, rule, bound = self.random.choices(found, cum_weights=totals)[0]
        scope = scope.deeper() if section.nests else scope
        return self.expand(rule, kind, scope, {"T": bound, "IT": subject})

    def expand(self, rule: Rule, kind: str, scope: Scope, known: dict[str, str]) -> Node:
        def settle(match: re.Match[str]) -> str:
            word = match[0]
            if word not in known:
                types = {"U": ELEMENT_TYPES, "A": VALUE_TYPES, "K": COLLECTION_TYPES}.get(word)
                known[word] = self.draw_type(types) if types else self.fresh_name(word[1:])
            return known[word]

        parts: list[str | Node] = []
        for i, piece in enumerate(HOLE.split(PLACEHOLDER.sub(settle, rule.template))):
            word, _, rest = piece.partition(" ")
            if i % 2 == 0:
                parts.append(piece)
            elif word == "let":
                scope = scope.enter(rest)
            elif word == "alone":
                scope = Scope(scope.depth, acts=False, errs=False)
            else:
                parts.append(self.fill(piece, scope))
        return Node(kind, *parts)

    def fill(self, hole: str, scope: Scope) -> Node | str:
        if TYPE.fullmatch(hole):
            return self.expression(hole, scope.deeper())
        word, _, rest = hole.partition(" ")
        if word in BODY_FORMS:
            return self.body(word, rest, scope.deeper())
        match word:
            case "any":
                return self.random.choice(rest.split())
            case "leaf":
                return self.leaf(rest, scope)
            case "chain":
                return self.chain(rest, scope)
            case "script":
                return self.script(scope)
            case "argument":  # Of a piped call, where a `$` would stand for the input.
                return self.fill(rest, scope.unbind("$"))
            case "with":
                bindings, _, inner = rest.partition(": ")
                return self.fill(inner, scope.enter(bindings))
            case "callee":
                return self.variable("function", scope) or "identity"
            case "variable":
                return self.variable(rest, scope) or self.leaf(rest, scope)
        heading, _, subject = hole.partition(" from ")
        kind = heading.partition(" ")[2]
        return self.apply(heading, kind if TYPE.fullmatch(kind) else SYNTAX, scope, subject)

    # Expressions

    def variable(self, kind: str, scope: Scope) -> str:
        """Any variable of that type, or "" if there is none."""
        return self.random.choice([name for name, held in scope.variables if held == kind] or [""])

    def leaf(self, kind: str, scope: Scope) -> Node:
        """A variable, something read from one, or a literal. Later variables are likelier."""
        scope = scope._replace(depth=min(scope.depth, 0) - 1)
        names = [name for name, held in scope.variables if held == kind]
        # Reading takes leaves itself, for an index or a key, so it must not nest without end.
        holders = [v for v in scope.variables if choices(f"{kind} in {v[1]}")[0]]
        if holders and scope.depth > -3 and self.chance(0.3 if names else 0.6):
            name, held = self.random.choices(holders, range(1, len(holders) + 1))[0]
            return self.apply(f"{kind} in {held}", kind, scope, name)
        if names and self.chance(0.75):
            return Node(kind, self.random.choices(names, range(1, len(names) + 1))[0])
        return self.apply(f"literal {kind}", kind, scope)

    def expression(self, kind: str, scope: Scope) -> Node:
        if scope.errs and self.chance(MISTAKE_RATE):
            return self.apply(f"mistaken {kind}", kind, scope._replace(depth=1))
        if scope.depth <= 0 or self.chance(0.2):
            return self.leaf(kind, scope)
        return self.apply(kind, kind, scope)

    def chain(self, element: str, scope: Scope) -> Node:
        step = "stage" if scope.depth > 0 and self.chance(0.5) else "source"
        return self.apply(f"{step} {element}", f"sequence of {element}", scope)

    # Blocks

    def body(self, form: str, signature: str, scope: Scope) -> Node:
        """The signature is `ELEMENT -> RESULT`, or `ELEMENT, ACCUMULATOR -> RESULT`."""
        inputs, _, result = signature.partition(" -> ")
        element, _, accumulator = inputs.partition(", ")
        scope = scope._replace(
            exits=("break", "continue") if form == "loop" else (),
            result="" if form == "round" else result,
            acts=scope.acts and form != "pure",
        )
        if accumulator:
            scope = scope.bind("$@", accumulator)
        if form != "closure" and (form == "round" or self.chance(0.8)):
            return self.block(result, scope.bind("$", element))
        declared = [": ", self.fill(f"name of {element}", scope)] if self.chance(0.3) else []
        block = self.block(result, scope.unbind("$").bind("$x", element))
        return Node(SYNTAX, "|x", *declared, "| ", block)

    def block(self, result: str, scope: Scope) -> Node:
        statements, scope = self.statements(self.random.choice([0, 0, 0, 0, 1, 1, 2]), scope)
        return Node(SYNTAX, "{ ", statements, self.expression(result, scope), " }")

    def statements(self, count: int, scope: Scope, outer: bool = False) -> tuple[Node, Scope]:
        """Gives the scope after them too. `outer` is true at the top level of the script."""
        own: list[tuple[str, str]] = []
        made: list[Node] = []
        for _ in range(count):
            roll = self.random.random()
            if roll < 0.45:
                own.append((self.fresh_name(), self.draw_type(CAPTURED_TYPES)))
                made.append(self.capture(*own[-1], scope))
                scope = scope.bind(*own[-1])
            elif roll < (0.65 if outer else 0.46) and own:  # In a block, this halts.
                made.append(self.capture(*self.random.choice(own), scope))
            elif roll < 0.85 and (scope.exits or scope.result):
                made.append(self.early_exit(scope))
            else:
                hole = "outer statement" if outer and self.chance(0.7) else "statement"
                made.append(self.as_statement(self.apply(hole, SYNTAX, scope)))
        return Node(SYNTAX, *made), scope

    def as_statement(self, *parts: str | Node) -> Node:
        """Ends it with a capture, or a bracket that opens the next line would call its value."""
        return Node(STATEMENT, *parts, f" => {self.fresh_name()}\n")

    def capture(self, name: str, kind: str, scope: Scope) -> Node:
        is_again = (name, kind) in scope.variables
        if is_again and "function" in kind:
            # Names are bound late, so a closure that called another could now call itself.
            plain = tuple(v for v in scope.variables if "function" not in v[1])
            scope = scope._replace(variables=plain)
        if kind == "function" and self.chance(0.4):
            value = self.apply("recursive function", kind, scope, name)
        elif is_again and self.chance(0.5):
            value = self.apply(f"changed {kind}", kind, scope, name)
        else:
            value = self.expression(kind, scope)
        return Node(STATEMENT, value, f" => {name}\n")

    def early_exit(self, scope: Scope) -> Node:
        condition = self.expression("bool", scope._replace(depth=1))
        if scope.exits and (not scope.result or self.chance(0.8)):
            return Node(STATEMENT, condition, f" ? {self.random.choice(scope.exits)}\n")
        value = self.expression(scope.result, scope._replace(depth=1))
        return self.as_statement("(", condition, " ? (", value, " -> return) ! 0)")

    # Scripts

    def feature(self, section: Section, rule: Rule, scope: Scope) -> Node:
        """A statement that uses the rule. It is often guarded, so that a halt ends only it."""
        known = {"T": self.draw_type(ELEMENT_TYPES)}
        kind = re.sub(r"\bT\b", known["T"], section.heading)
        if kind.endswith(STATEMENT):
            return self.as_statement(self.expand(rule, SYNTAX, scope, known))
        kind, is_chain = re.subn("^(stage|source) ", "sequence of ", kind)
        value = self.expand(rule, kind, scope, known)
        shown = Node(SYNTAX, "log(", value, " -> seq({ $ }))" if is_chain else ")")
        if self.chance(0.6):
            return self.as_statement(shown)
        return self.as_statement("log(guard { ", shown, " }.!message)")

    def script(self, scope: Scope) -> Node:
        statements, scope = self.statements(self.random.randint(1, 3), scope, outer=True)
        featured = self.feature(*FEATURES[self.seed % len(FEATURES)], scope)
        # What was captured is printed too, or most of it would be dead code.
        names = [name for name, _ in scope.variables if self.chance(0.7)]
        shown = [self.as_statement(f"log({name})") for name in names]
        last = self.apply("final value", SYNTAX, scope._replace(depth=3))
        return Node(SYNTAX, statements, featured, *shown, last)


def generate(seed: int, template: str = "«program»") -> Node:
    """The text of a case, as in a .cases file, without its name and its expected output."""
    return Generator(seed).expand(Rule(1, f"{template}\n"), SYNTAX, Scope(depth=2), {})
