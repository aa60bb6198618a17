"""A generated program as a tree of text, and the smaller programs that it can be cut down to."""

from __future__ import annotations

from collections.abc import Iterator

NUMBER, STRING, BOOL, RECORD, FUNCTION = "number", "string", "bool", "record", "function"
STATEMENT, SYNTAX = "statement", "syntax"

SIMPLEST = {
    NUMBER: "1",
    STRING: '"a"',
    BOOL: "true",
    RECORD: 'dict[n: 1, s: "a"]',
    FUNCTION: "(|x| 1)",
    STATEMENT: "",
}


def list_of(element: str) -> str:
    return f"list of {element}"


def sequence_of(element: str) -> str:
    """The type of what stands before a `->`: a list, an iterator, a stream or a chain."""
    return f"sequence of {element}"


def element_of(kind: str) -> str:
    """Empty unless `kind` is a list or a sequence."""
    return kind.partition(" of ")[2]


def simplest(kind: str) -> str:
    return f"list[{simplest(element_of(kind))}]" if element_of(kind) else SIMPLEST[kind]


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

    def reductions(self) -> Iterator[Node]:
        """Every tree that differs from this one by one simpler subtree."""
        if self.kind != SYNTAX:
            yield Node(self.kind, simplest(self.kind))
            yield from (node for node in self.descendants() if node.kind == self.kind)
        for i, part in enumerate(self.parts):
            if isinstance(part, Node):
                for reduced in part.reductions():
                    yield Node(self.kind, *self.parts[:i], reduced, *self.parts[i + 1 :])


def fill(kind: str, template: str, *parts: str | Node) -> Node:
    """The template with each `…` replaced by the next part."""
    pieces = template.split("…")
    filled: list[str | Node] = [pieces[0]]
    for part, piece in zip(parts, pieces[1:], strict=True):
        filled += [part, piece]
    return Node(kind, *filled)
