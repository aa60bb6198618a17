"""Builds many programs into one executable, and runs each in a process of its own.

Starting the C compiler and the linker costs more than a small program's code does. So the C of
all the programs goes into one file, with their file-scope names made distinct.
"""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

TIME_LIMIT_S = 10
STDIN = "a b\n12\n\né,b,a\na b\n"
FILE_SCOPE_NAME = re.compile(r"^(?:\w+\(\(.*?\)\) )?[\w}][\w *]*?\b(\w+) ?[=(\[;]", re.MULTILINE)
TOKEN = re.compile(r'"(?:\\.|[^"\\\n])*"|//.*|(?:\.|->)?\b[A-Za-z_]\w*')
HALT = re.compile(r"^.*: error\[.*$", re.MULTILINE)
CHOOSER = """
#line 1 "chooser"
int atoi(const char *text);
int __wrap_main(int argc, char **argv) {
    static int (*const programs[])(int, char **) = {%s};
    return programs[atoi(argv[1])](argc - 1, argv + 1);
}
"""


@dataclass(frozen=True)
class Build:
    level: str  # rillc's -O0 or -O2.
    compiler: str
    c_level: str


@dataclass(frozen=True)
class Outcome:
    status: int = 0
    stdout: str = ""
    halt: str = ""  # The line with its place, code and message.
    fault: str = ""  # Something that must never happen, whatever the program.


def first_error(text: str) -> str:
    lines = text.strip().splitlines() or [""]
    return next((line for line in lines if "error" in line), lines[0])


def with_suffix(c_text: str, suffix: str) -> str:
    names = set(FILE_SCOPE_NAME.findall(c_text))
    renamed = TOKEN.sub(lambda token: token[0] + suffix * (token[0] in names), c_text)
    # The runtime's RILL_AT macro names this one itself.
    return f"#undef sites\n#define sites sites{suffix}\n{renamed}"


def filled_pipe() -> BinaryIO:
    """Input that came later would let chance decide which of two overlapping bodies reads it."""
    reading, writing = os.pipe()
    os.write(writing, STDIN.encode())
    os.close(writing)
    return os.fdopen(reading, "rb")


def capture(command: list[str], folder: Path, **settings: str) -> subprocess.CompletedProcess[str]:
    with filled_pipe() as stdin:
        return subprocess.run(
            command,
            cwd=folder,
            env={**os.environ, "NO_COLOR": "1", **settings},
            stdin=stdin,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=None if "CC" in settings else TIME_LIMIT_S,
            check=False,
        )


class Bundle:
    """Programs built one way. `failures` has the outcomes of those that could not be built."""

    def __init__(self, rillc: str, build: Build, sources: list[str], folder: Path) -> None:
        self.rillc, self.build, self.folder = rillc, build, folder
        self.failures: dict[int, Outcome] = {}
        self.commands: dict[int, list[str]] = {}
        translations = {i: self.translate(i, source) for i, source in enumerate(sources)}
        self.link({i: c_text for i, c_text in translations.items() if c_text})

    def translate(self, index: int, source: str) -> str:
        (self.folder / "program.rill").write_text(source, encoding="utf-8")
        command = [self.rillc, self.build.level, "--emit-c", "-o", "program.c", "program.rill"]
        try:
            result = capture(command, self.folder)
        except subprocess.TimeoutExpired:
            self.failures[index] = Outcome(fault="rillc hangs")
            return ""
        if result.returncode == 0:
            return with_suffix((self.folder / "program.c").read_text("utf-8"), f"_p{index}")
        self.failures[index] = Outcome(
            fault=f"rillc exits with {result.returncode}: {first_error(result.stderr)}"
        )
        return ""

    def link(self, translations: dict[int, str]) -> None:
        """Builds them together, or failing that in halves, until each fault is in one program."""
        indexes = list(translations)
        if not indexes:
            return
        name = f"{self.build.compiler}{self.build.level}-{indexes[0]}"
        chooser = CHOOSER % ", ".join(f"main_p{i}" for i in indexes)
        (self.folder / "bundle.c").write_text("".join(translations.values()) + chooser, "utf-8")
        (self.folder / "unused.rill").write_text("0\n", encoding="utf-8")
        # rillc drives the C compiler, so that the flags and libraries are those that users get.
        result = capture(
            [self.rillc, self.build.level, "-o", name, "unused.rill", "bundle.c"],
            self.folder,
            CC=self.build.compiler,
            CFLAGS=f"{self.build.c_level} -Wall -Wextra -Werror",
            LDFLAGS="-Wl,--wrap=main",
        )
        if result.returncode == 0:
            for position, index in enumerate(indexes):
                self.commands[index] = [str(self.folder / name), str(position)]
        elif len(indexes) == 1:
            self.failures[indexes[0]] = Outcome(fault=f"C compiler: {first_error(result.stderr)}")
        else:
            for half in (indexes[: len(indexes) // 2], indexes[len(indexes) // 2 :]):
                self.link({i: translations[i] for i in half})
            if not self.failures.keys() & translations.keys():
                raise RuntimeError(f"programs clash in one file: {first_error(result.stderr)}")

    def run(self, index: int, threads: int) -> Outcome:
        if index in self.failures:
            return self.failures[index]
        try:
            result = capture(
                self.commands[index], self.folder, RILL_THREADS=str(threads), RILL_MAX_MEMORY="500M"
            )
        except subprocess.TimeoutExpired:
            return Outcome(halt="out of time")
        if result.returncode not in (0, 1):
            return Outcome(fault=f"the program exits with {result.returncode}")
        halt = HALT.search(result.stderr)
        return Outcome(result.returncode, result.stdout, halt[0] if halt else "")
