"""A generated program as a tree of text, and the smaller programs that it can be cut down to."""

from __future__ import annotations

import re
from collections.abc import Iterator

STATEMENT, SYNTAX = "statement", "syntax"

# The generator's types, each with the simplest expression that has it. There are also
# `list of T` and `dict of T`, and `sequence of T` for whatever may stand before an operator.
SIMPLEST = {
    "number": "1",
    "string": '"a"',
    "bool": "true",
    "record": 'dict[n: 1, s: "a"]',
    "pair": 'tuple[1, "a"]',
    "point": "ordered[x: 1, y: 2]",
    "function": "(|x| 1)",
    "atom": "#AUTH",
    "datetime": 'datetime("2024-01-31")',
    "duration": "duration(0, 0, 1)",
    "type": "(1 -> ^type)",
    "vector": "app::vector(1, 2)",
}
TYPE = re.compile(rf"(?:(?:list|dict) of )*(?:{'|'.join(SIMPLEST)})")


def simplest(kind: str) -> str:
    if kind == STATEMENT:
        return ""
    container, _, element = kind.partition(" of ")
    if not element:
        return SIMPLEST[kind]
    return f"dict[a: {simplest(element)}]" if container == "dict" else f"list[{simplest(element)}]"


class Node:
    """Text and subtrees in order. Any node of the same `kind` may take its place."""

    def __init__(self, kind: str, *parts: str | Node) -> None:
        self.kind = kind
        self.parts = parts
        self.text: str = "".join(part if isinstance(part, str) else part.text for part in parts)

    def descendants(self) -> Iterator[Node]:
        for part in self.parts:
            if isinstance(part, Node):
                yield part
                yield from part.descendants()

    def reductions(self) -> Iterator[tuple[Node, tuple[str, str]]]:
        """Every tree that has one subtree simpler, with that subtree's text before and after."""
        if self.kind != SYNTAX:
            inner = (node for node in self.descendants() if node.kind == self.kind)
            for node in (Node(self.kind, simplest(self.kind)), *inner):
                yield node, (self.text, node.text)
        for i, part in enumerate(self.parts):
            if isinstance(part, Node):
                for reduced, change in part.reductions():
                    yield Node(self.kind, *self.parts[:i], reduced, *self.parts[i + 1 :]), change
