"""Cuts a faulty program down to a small one that has the same kind of fault."""

from compare import Checker, Fault
from tree import Node

CANDIDATES_AT_ONCE = 12


class Reducer:
    def __init__(self, checker: Checker, program: Node, fault: Fault) -> None:
        self.checker, self.program, self.fault = checker, program, fault
        # A change that has lost the fault once would nearly always lose it again.
        self.useless: set[tuple[str, str]] = set()

    def step(self) -> bool:
        """Makes the largest single cut that keeps the fault. False if there is none."""
        candidates = {
            smaller.text: (smaller, change)
            for smaller, change in self.program.reductions()
            if len(smaller.text) < len(self.program.text) and change not in self.useless
        }
        texts = sorted(candidates, key=len)
        for start in range(0, len(texts), CANDIDATES_AT_ONCE):
            some = texts[start : start + CANDIDATES_AT_ONCE]
            kept: list[tuple[Node, Fault]] = []
            for text, (_, fault) in zip(some, self.checker.check(some)):
                smaller, change = candidates[text]
                if fault and fault.kind == self.fault.kind:
                    kept.append((smaller, fault))
                else:
                    self.useless.add(change)
            if kept:
                self.program, self.fault = kept[0]
                return True
        return False


def reduce(checker: Checker, program: Node, fault: Fault) -> tuple[Node, Fault]:
    reducer = Reducer(checker, program, fault)
    while reducer.step():
        pass
    return reducer.program, reducer.fault
