"""Checks that the runtime's layers go one way.

Usage: layers.py RUNTIME_FOLDER OBJECT…. A file may include the headers, and use the symbols, of its
own layer and of those before it. The objects are read too, because the public headers declare
functions of every layer.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ["include", "core", "lang", "async", "flow", "modules", "packages", "program"]

# A file, what it uses, and the file that this comes from. Paths start at the runtime's folder.
Use = tuple[str, str, str]


def rank(path: str) -> int:
    folder = path.split("/")[0]
    if folder not in LAYERS:
        sys.exit(f"runtime/{path} is in no layer; the layers are {', '.join(LAYERS)}")
    return LAYERS.index(folder)


def included(runtime: Path) -> Iterator[Use]:
    for file in sorted(runtime.rglob("*.[ch]")):
        for header in re.findall(r'^#include "(\w+/.+)"', file.read_text(), re.MULTILINE):
            yield str(file.relative_to(runtime)), "an include", header


def called(objects: list[str]) -> Iterator[Use]:
    listing = subprocess.check_output(["nm", "-A", "-g", "-P", *objects], text=True)
    rows = re.findall(r"^.*\.dir/(?:\./)?(.+)\.o: (\S+) (\S)", listing, re.MULTILINE)
    homes = {symbol: file for file, symbol, kind in rows if kind not in "Uw"}
    for file, symbol, kind in rows:
        if kind in "Uw" and symbol in homes:
            yield file, symbol, homes[symbol]


def main() -> None:
    includes = list(included(Path(sys.argv[1])))
    calls = list(called([path for paths in sys.argv[2:] for path in paths.split(";")]))
    if not includes or not calls:
        sys.exit("found no includes or no calls to check")
    upward = [use for use in includes + calls if rank(use[2]) > rank(use[0])]
    for file, what, home in upward:
        print(f"runtime/{file} reaches up to {home}, through {what}")
    print(f"{len(upward)} of {len(includes)} includes and {len(calls)} references go upward")
    sys.exit(bool(upward))


if __name__ == "__main__":
    main()
