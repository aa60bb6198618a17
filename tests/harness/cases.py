"""Reads test programs from .cases files, and from the rill examples of .md files.

A case is written like this:

    === name
    the program
    --- flags --max-iter 5      optional: rillc's flags
    --- args one "and two"      optional: the program's arguments
    --- file lib/a.rill         optional and repeatable, followed by the file's lines
    --- stdin                   optional, followed by its lines
    --- output                  or `--- output exit 1`, `--- halts [CODE]`, `--- rejected [CODE]`
    the expected stdout

`halts` and `rejected` want exit status 1, with the code and a place on stderr. `rejected` must
fail already under `--emit-c`. The program is the file case.rill, and a case that also has a
rill-config.json is built as a project.

An example is a ```rill block. It must not halt, unless it ends with `# halts: CODE`. Closing
`# => TEXT` lines give the last lines that it prints, and a `# flags: …` line gives rillc's flags.
"""

import re
import shlex
import sys
from dataclasses import dataclass, field
from pathlib import Path

SECTION = re.compile(r"--- (flags|args|file|stdin|output|halts|rejected)(?: (.*))?$")
EXAMPLE = re.compile(r"^```rill\n(.*?)^```$", re.MULTILINE | re.DOTALL)
EXAMPLE_RESULT = re.compile(r"# =>(?: (.*))?$")
SCRIPT = "case.rill"
PROJECT = "rill-config.json"


@dataclass
class Case:
    name: str
    source: list[str] = field(default_factory=list)
    files: dict[str, list[str]] = field(default_factory=dict)
    stdin: list[str] = field(default_factory=list)
    stdout: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    args: list[str] = field(default_factory=list)
    verdict: str = ""
    detail: str = ""
    is_example: bool = False  # Then `stdout` is only the end of the output.

    @property
    def target(self) -> str:
        """What rillc is given to build."""
        return "." if PROJECT in self.files else SCRIPT

    def write_to(self, folder: Path) -> None:
        for name, lines in {**self.files, SCRIPT: self.source}.items():
            path = folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(as_text(lines), encoding="utf-8")


def as_text(lines: list[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def parse_case(name: str, lines: list[str]) -> Case:
    """Takes the lines below the `===`."""
    case = Case(name)
    section = case.source
    for line in lines:
        marker = SECTION.match(line)
        if not marker:
            section.append(line)
            continue
        kind, rest = marker[1], marker[2] or ""
        if kind == "flags":
            case.flags += shlex.split(rest)
        elif kind == "args":
            case.args += shlex.split(rest)
        elif kind == "file":
            section = case.files.setdefault(rest, [])
        elif kind == "stdin":
            section = case.stdin
        else:
            case.verdict, case.detail, section = kind, rest, case.stdout
    return case


def read_cases(path: Path) -> list[Case]:
    cases: list[Case] = []
    for text in f"\n{path.read_text(encoding='utf-8')}".split("\n=== ")[1:]:
        name, *lines = text.split("\n")
        cases.append(parse_case(f"{path.stem}/{name}", lines))
        if not cases[-1].verdict:
            sys.exit(f"{path}: {name} expects nothing")
    return cases


def parse_example(name: str, lines: list[str]) -> Case:
    case = Case(name, source=lines, verdict="output", is_example=True)
    for line in lines:
        if line.startswith("# flags: "):
            case.flags = shlex.split(line.removeprefix("# flags: "))
    for line in reversed(lines):
        if result := EXAMPLE_RESULT.match(line):
            case.stdout.insert(0, result[1] or "")
        elif line.startswith("# halts: "):
            case.verdict, case.detail = "halts", line.split()[2]
        else:
            break
    return case


def read_examples(path: Path) -> list[Case]:
    text = path.read_text(encoding="utf-8")
    cases: list[Case] = []
    for block in EXAMPLE.finditer(text):
        line = text.count("\n", 0, block.start()) + 1
        cases.append(parse_example(f"{path}:{line}", block[1].splitlines()))
    return cases


def read_path(path: Path) -> list[Case]:
    if path.is_dir():
        return [case for file in sorted(path.rglob("*.cases")) for case in read_cases(file)]
    return read_examples(path) if path.suffix == ".md" else read_cases(path)
