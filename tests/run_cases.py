#!/usr/bin/env python3
"""Run .cases files, and the rill examples of .md files. harness/cases.py describes both forms.

The cases are built into a few executables, which is several times quicker than one for each.
"""

import argparse
import os
import re
import shlex
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.dont_write_bytecode = True

from harness.bundle import Build, Bundle, translate
from harness.cases import Case, as_text, read_path
from harness.process import Outcome, execute

PLACE = re.compile(r"\.rill:\d+:\d+")
CHANGES_THE_LINK = re.compile(r"-g|--static|.*\.[co]")
BUNDLE_SIZE = 64
SKIPPED = 77  # What tells CTest that there was nothing to run.


def can_be_bundled(case: Case) -> bool:
    words = [*case.flags, *case.files]
    return case.verdict != "rejected" and not any(map(CHANGES_THE_LINK.fullmatch, words))


def run_emulated(case: Case, build: Build, emulator: str, folder: Path) -> Outcome:
    """`rillc run` cannot start a program for another processor, so this takes two steps."""
    command = [build.rillc, *build.flags, *case.flags, case.target, "-o", "case"]
    built = execute(command, folder, build.settings)
    if built.status != 0:
        return built
    got = execute([emulator, "./case", *case.args], folder, stdin=as_text(case.stdin))
    return Outcome(got.status, got.stdout, built.stderr + got.stderr)


def run_alone(case: Case, build: Build) -> Outcome:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if case.verdict == "rejected":
            return translate(build, case, folder)
        case.write_to(folder)
        if build.emulator:
            return run_emulated(case, build, build.emulator, folder)
        command = [build.rillc, "run", *build.flags, *case.flags, case.target, *case.args]
        return execute(command, folder, build.settings, stdin=as_text(case.stdin))


def run_together(cases: list[Case], build: Build, alone: bool) -> list[Outcome]:
    bundled = {i: case for i, case in enumerate(cases) if can_be_bundled(case) and not alone}
    with tempfile.TemporaryDirectory() as folder:
        bundle = Bundle(build, bundled, Path(folder))
        return [
            bundle.run(i) if i in bundled else run_alone(case, build)
            for i, case in enumerate(cases)
        ]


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


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=[Path(__file__).parent / "cases"])
    parser.add_argument("--rillc", default="build/rillc", type=Path)
    parser.add_argument("--flags", default="", help="for every case, as in --flags=-O0")
    parser.add_argument("--cc", default="", help="the C compiler")
    parser.add_argument("--cflags", default="", help="for the C compiler, as in --cflags=-O0")
    parser.add_argument("--only", default="", help="a regular expression over case names")
    parser.add_argument("--alone", action="store_true", help="give each case to `rillc run`")
    parser.add_argument("--emulator", help="such as qemu-aarch64, when CC is a cross compiler")
    parser.add_argument("--jobs", default=os.cpu_count(), type=int)
    return parser.parse_args()


def main() -> int:
    args = parse_arguments()
    if not args.rillc.is_file():
        sys.exit(f"no compiler at {args.rillc}")
    settings = {name: text for name, text in (("CC", args.cc), ("CFLAGS", args.cflags)) if text}
    flags = tuple(shlex.split(args.flags))
    build = Build(str(args.rillc.resolve()), flags, settings, emulator=args.emulator)

    cases = [c for path in args.paths for c in read_path(path) if re.search(args.only, c.name)]
    groups = [cases[at : at + BUNDLE_SIZE] for at in range(0, len(cases), BUNDLE_SIZE)]
    failed = 0
    with ThreadPoolExecutor(args.jobs) as pool:
        results = pool.map(lambda group: run_together(group, build, args.alone), groups)
        for group, outcomes in zip(groups, results):
            for why in filter(None, map(failure, group, outcomes)):
                failed += 1
                print(why, flush=True)
    print(f"{len(cases) - failed} passed, {failed} failed")
    if not cases:
        return SKIPPED
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
