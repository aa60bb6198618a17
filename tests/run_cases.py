#!/usr/bin/env python3
"""Run .cases files, and the rill examples of .md files, through rillc's command line.

A case is written like this:

    === name
    the program
    --- flags --max-iter 5      optional
    --- file lib/a.rill         optional and repeatable, followed by the file's lines
    --- stdin                   optional, followed by its lines
    --- output                  or `--- output exit 1`, `--- halts [CODE]`, `--- rejected [CODE]`
    the expected stdout

`halts` and `rejected` want exit status 1, with the code and a place on stderr. `rejected` must
fail already under `--emit-c`.

An example is a ```rill block. It must not halt, unless it ends with `# halts: CODE`. Closing
`# => TEXT` lines give the last lines that it prints, and a `# flags: …` line gives rillc's flags.
"""

import argparse
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

SECTION = re.compile(r"--- (flags|file|stdin|output|halts|rejected)(?: (.*))?$")
EXAMPLE = re.compile(r"^```rill\n(.*?)^```$", re.MULTILINE | re.DOTALL)
EXAMPLE_RESULT = re.compile(r"# =>(?: (.*))?$")
PLACE = re.compile(r"\.rill:\d+:\d+")
TIME_LIMIT_S = 60
SKIPPED = 77  # What tells CTest that there was nothing to run.


@dataclass
class Case:
    name: str
    source: list[str] = field(default_factory=list)
    files: dict[str, list[str]] = field(default_factory=dict)
    stdin: list[str] = field(default_factory=list)
    stdout: list[str] = field(default_factory=list)
    flags: str = ""
    verdict: str = ""
    detail: str = ""
    is_example: bool = False  # Then `stdout` is only the end of the output.


@dataclass
class Outcome:
    status: int
    stdout: str
    stderr: str


def read_cases(path: Path) -> list[Case]:
    cases: list[Case] = []
    section: list[str] = []
    for line in path.read_text(encoding="utf-8").split("\n"):
        if line.startswith("=== "):
            cases.append(Case(f"{path.stem}/{line[4:]}"))
            section = cases[-1].source
        elif cases and (marker := SECTION.match(line)):
            case, kind, rest = cases[-1], marker[1], marker[2] or ""
            if kind == "flags":
                case.flags = rest
            elif kind == "file":
                section = case.files.setdefault(rest, [])
            elif kind == "stdin":
                section = case.stdin
            else:
                case.verdict, case.detail, section = kind, rest, case.stdout
        else:
            section.append(line)
    for case in cases:
        if not case.verdict:
            sys.exit(f"{path}: {case.name} expects nothing")
    return cases


def read_example(name: str, lines: list[str]) -> Case:
    case = Case(name, source=lines, verdict="output", is_example=True)
    for line in lines:
        if line.startswith("# flags: "):
            case.flags = line.removeprefix("# flags: ")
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
        cases.append(read_example(f"{path}:{line}", block[1].splitlines()))
    return cases


def read_path(path: Path) -> list[Case]:
    if path.is_dir():
        return [case for file in sorted(path.glob("*.cases")) for case in read_cases(file)]
    return read_examples(path) if path.suffix == ".md" else read_cases(path)


def as_text(lines: list[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def execute(command: list[str], stdin: str, folder: str) -> Outcome:
    """Runs in a process group of its own, so a time-out also ends the program's children."""
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, cwd=folder, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
    ) as process:
        try:
            out, err = process.communicate(stdin.encode(), TIME_LIMIT_S)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return Outcome(-signal.SIGKILL, "", f"no answer in {TIME_LIMIT_S} s")
    return Outcome(process.returncode, out.decode(errors="replace"), err.decode(errors="replace"))


def run(case: Case, rillc: str, flags: list[str]) -> Outcome:
    mode = ["--emit-c", "-o", "case.c"] if case.verdict == "rejected" else ["run"]
    command = [rillc, *mode, *flags, *shlex.split(case.flags), "case.rill"]
    with tempfile.TemporaryDirectory() as folder:
        for name, lines in {**case.files, "case.rill": case.source}.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(as_text(lines), encoding="utf-8")
        return execute(command, as_text(case.stdin), folder)


def ends_as_expected(case: Case, got: Outcome) -> bool:
    if case.verdict != "output":
        located = PLACE.search(got.stderr) is not None
        return got.status == 1 and located and (case.detail or "RILL-") in got.stderr
    if "error[" in got.stderr or "rillc: error" in got.stderr:
        return False
    if case.is_example:
        return got.status in (0, 1)
    return got.status == int(case.detail.removeprefix("exit ") or 0)


def prints_as_expected(case: Case, got: Outcome) -> bool:
    if case.is_example:
        return f"\n{got.stdout}".endswith(f"\n{as_text(case.stdout)}") or not case.stdout
    return got.stdout.rstrip("\n") == as_text(case.stdout).rstrip("\n")


def failure(case: Case, got: Outcome) -> str | None:
    """What went wrong, or None when the case holds."""
    if ends_as_expected(case, got) and prints_as_expected(case, got):
        return None
    wanted = as_text(case.stdout).rstrip("\n")
    return (
        f"FAIL {case.name}\n"
        f"  wanted: {case.verdict} {case.detail} {wanted[:400]!r}\n"
        f"  got:    exit {got.status}, stdout {got.stdout[:400]!r}, stderr {got.stderr[:800]!r}"
    )


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("paths", nargs="*", type=Path, default=[Path(__file__).parent / "cases"])
    parser.add_argument("--rillc", default="build/rillc", type=Path)
    parser.add_argument("--flags", default="", help="for every case, as in --flags=-O0")
    parser.add_argument("--only", default="", help="a regular expression over case names")
    parser.add_argument("--jobs", default=os.cpu_count(), type=int)
    args = parser.parse_args()
    if not args.rillc.is_file():
        sys.exit(f"no compiler at {args.rillc}")

    cases = [c for path in args.paths for c in read_path(path) if re.search(args.only, c.name)]
    rillc, flags = str(args.rillc.resolve()), shlex.split(args.flags)
    failed = 0
    with ThreadPoolExecutor(args.jobs) as pool:
        for why in pool.map(lambda case: failure(case, run(case, rillc, flags)), cases):
            if why:
                failed += 1
                print(why, flush=True)
    print(f"{len(cases) - failed} passed, {failed} failed")
    if not cases:
        return SKIPPED
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
