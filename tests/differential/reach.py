#!/usr/bin/env python3
"""Check that random programs reach every built-in, every method and every primitive.

Each must show in the C that is written for some program. The compiler is rillc_marked, which the
tests build: it is rillc, except that it names each primitive in a comment where it uses it.
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import world
from generate import generate
from harness.bundle import Build, translate

ROOT = Path(__file__).resolve().parents[2]
# For each kind of row in a .def table, what stands before its first column in the C.
PREFIXES = {"RILL_BUILTIN": "rill_fn_", "RILL_METHOD": "rill_method_", "PRIM": "PRIM_"}
# A primitive whose template is empty is a note from one pass to another, and never reaches the C.
ROW = re.compile(rf"^({'|'.join(PREFIXES)})\((\w+),(?!.* \"\"\)$)", re.MULTILINE)
# A bracket must follow a function, since a module that is taken as a whole names all of its own.
USE = re.compile(r"\b(?:rill_fn_\w+(?=\()|rill_method_\w+(?=\()|PRIM_\w+)")


def rows() -> set[str]:
    tables = [*ROOT.glob("runtime/include/rill/*.def"), *ROOT.glob("transpiler/**/*.def")]
    text = "".join(table.read_text(encoding="utf-8") for table in tables)
    return {PREFIXES[macro] + name for macro, name in ROW.findall(text)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rillc", default="build/tests/rillc_marked", type=Path)
    parser.add_argument("--count", default=3000, type=int, help="the most programs to try")
    options = parser.parse_args()
    builds = [
        Build(str(options.rillc.resolve()), flags, extensions=(str(world.EXTENSION),))
        for flags in (("-O2",), ("-O0",), ("-O2", "--check-facts"))
    ]

    missing = rows()
    total = len(missing)
    for seed in range(options.count):
        case = world.case_of(generate(seed).text)
        with tempfile.TemporaryDirectory() as name:
            folder = world.furnish(Path(name, "bundle")) / "program"
            # Only the plain build is sure to show each built-in and method that the program names.
            needs_plain = not all(row.startswith("PRIM_") for row in missing)
            for build in builds if seed % 16 == 0 else builds[: 1 + needs_plain]:
                got = translate(build, case, folder)
                if got.status:
                    sys.exit(f"seed {seed}: rillc ends with {got.status}\n{got.stderr}")
                missing -= set(USE.findall(got.stdout))
        if not missing:
            print(f"{seed + 1} programs reach all {total} built-ins, methods and primitives")
            return 0
    print(f"none of {options.count} programs reaches:", *sorted(missing), sep="\n  ")
    print("Add a rule for each to tests/differential/rules, or remove what nothing uses.")
    return 1


if __name__ == "__main__":
    sys.exit(main())
