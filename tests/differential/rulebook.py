"""Reads rules/*.rules, and finds the rules that can fill a hole. README.md has the notation."""

import functools
import re
import sys
from dataclasses import dataclass, field
from pathlib import Path

from tree import TYPE

HEADING = re.compile(r"\[(.+)\](?: ([\d.]+))?(?: (acts|nests))?")
RULE = re.compile(r"([\d.]+) +(.+)")
CONTINUATION = " " * 4


@dataclass
class Rule:
    weight: float
    template: str


@dataclass
class Section:
    heading: str
    share: float  # Against the other sections that fit the same hole.
    acts: bool  # Its rules print, or read input.
    nests: bool  # Its rules hold holes of their own kind, so they are left out at depth 0.
    rules: list[Rule] = field(default_factory=list)

    @functools.cached_property
    def pattern(self) -> re.Pattern[str]:
        """The heading, where the first `T` matches any type and a later one the same type."""
        first = re.sub(r"\bT\b", f"(?P<t>{TYPE.pattern})", self.heading, count=1)
        return re.compile(re.sub(r"\bT\b", "(?P=t)", first))


def read_sections(path: Path) -> list[Section]:
    sections: list[Section] = []
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if not line or line.startswith("#"):
            continue
        if heading := HEADING.fullmatch(line):
            name, share, trait = heading.groups()
            sections.append(Section(name, float(share or 1), trait == "acts", trait == "nests"))
        elif sections and (rule := RULE.fullmatch(line)):
            sections[-1].rules.append(Rule(float(rule[1]), rule[2]))
        elif sections and sections[-1].rules and line.startswith(CONTINUATION):
            sections[-1].rules[-1].template += "\n" + line.removeprefix(CONTINUATION)
        else:
            sys.exit(f"{path}:{number}: expected a heading or a rule")
    return sections


FILES = sorted(Path(__file__).with_name("rules").glob("*.rules"))
SECTIONS = [section for path in FILES for section in read_sections(path)]


@functools.cache
def choices(
    hole: str, may_act: bool = False, may_nest: bool = False
) -> tuple[list[tuple[Section, Rule, str]], list[float]]:
    """The rules that fit, each with what `T` stands for in it, and their running total weights."""
    found: list[tuple[Section, Rule, str]] = []
    totals: list[float] = []
    total = 0.0
    for section in SECTIONS:
        match = section.pattern.fullmatch(hole)
        if not match or (section.acts and not may_act) or (section.nests and not may_nest):
            continue
        scale = section.share / sum(rule.weight for rule in section.rules)
        for rule in section.rules:
            total += rule.weight * scale
            found.append((section, rule, match.groupdict().get("t", "")))
            totals.append(total)
    return found, totals
