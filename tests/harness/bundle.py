"""Builds many programs into one executable, and runs each in a process of its own.

Starting the C compiler and the linker costs more than a small program's code does. So the C that
rillc writes for each program goes into one file, with its file-scope names made distinct, and an
environment variable chooses whose `main` runs.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from harness.cases import SCRIPT, Case, as_text
from harness.process import Outcome, execute

FILE_SCOPE_NAME = re.compile(
    r"^(?!extern )(?:\w+\(\(.*?\)\) )?[\w}][\w *]*?\b(\w+) ?[=(\[;]", re.MULTILINE
)
STRUCT_TAG = re.compile(r"^struct (\w+) \{", re.MULTILINE)
STRING_OR_COMMENT = re.compile(r"""("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|//.*)""")
NAME = re.compile(r"(?<![\w.])(?<!->)([A-Za-z_]\w*)")
CHOOSER = """
#line 1 "chooser"
int atoi(const char *text);
char *getenv(const char *name);
int __wrap_main(int argc, char **argv) {
    static int (*const programs[])(int, char **) = {%s};
    return programs[atoi(getenv("BUNDLED_PROGRAM"))](argc, argv);
}
"""
TRANSLATION_CPU_LIMIT_S = 20


@dataclass(frozen=True)
class Build:
    """One way to build programs."""

    rillc: str
    flags: tuple[str, ...] = ()
    settings: Mapping[str, str] = field(default_factory=dict)  # Such as CC and CFLAGS.
    extensions: tuple[str, ...] = ()
    emulator: str | None = None  # A qemu-user program, if CC builds for another processor.

    def adding(self, **words: str) -> Build:
        """With more words in settings such as CFLAGS."""
        added = {name: f"{self.settings.get(name, '')} {word}" for name, word in words.items()}
        return replace(self, settings={**self.settings, **added})

    def checking(self) -> Build:
        """The checking build, whose programs abort when something that was assumed is false.

        That covers the runtime's assertions, and each fact that the optimiser has proved.
        """
        return replace(self, flags=(*self.flags, "--check-facts"))


def with_suffix(c_text: str, suffix: str) -> str:
    """Adds the suffix to each file-scope name, except in strings and where it names a member."""
    names = FILE_SCOPE_NAME.findall(c_text) + STRUCT_TAG.findall(c_text)
    renamed = {name: name + suffix for name in names}
    # Both patterns have one group, so `split` leaves what they match at the odd places.
    pieces = STRING_OR_COMMENT.split(c_text)
    words = NAME.split("\0".join(pieces[::2]))
    words[1::2] = [renamed.get(word, word) for word in words[1::2]]
    pieces[::2] = "".join(words).split("\0")
    # The runtime's RILL_AT macro names `sites` itself.
    return f"#undef sites\n#define sites sites{suffix}\n{''.join(pieces)}"


def translate(build: Build, case: Case, folder: Path) -> Outcome:
    """Writes the case's files to the folder. The outcome's stdout is the C."""
    case.write_to(folder)
    command = [build.rillc, *build.flags, *case.flags, "--emit-c", "-o", "-", case.target]
    return execute([*command, *build.extensions], folder, cpu_limit_s=TRANSLATION_CPU_LIMIT_S)


class Bundle:
    """Cases built one way. Case `i` runs in the subfolder `i` of an empty folder."""

    def __init__(self, build: Build, cases: Mapping[int, Case], folder: Path) -> None:
        self.build, self.cases, self.folder = build, cases, folder
        self.failures: dict[int, Outcome] = {}  # Of rillc or the C compiler.
        self.warnings: dict[int, str] = {}
        self.places: dict[int, tuple[Path, int]] = {}  # An executable, and a position in it.
        texts: dict[int, str] = {}
        for index, case in cases.items():
            translation = translate(build, case, folder / str(index))
            if translation.status == 0:
                texts[index] = with_suffix(translation.stdout, f"_p{index}")
                self.warnings[index] = translation.stderr
            else:
                self.failures[index] = translation
        # Loading libcurl takes longer than most programs do, so those that need it go apart.
        for uses_http in (False, True):
            group = {i: text for i, text in texts.items() if ("rill_fn_http" in text) == uses_http}
            self.link(group, uses_http)

    def link(self, texts: dict[int, str], uses_http: bool) -> None:
        """Builds them together, or failing that in halves, until each fault is in one program."""
        indexes = list(texts)
        if not indexes:
            return
        executable = self.folder / f"bundle-{indexes[0]}"
        result = self.compile(texts, executable, uses_http)
        if result.status == 0:
            self.places.update({index: (executable, at) for at, index in enumerate(indexes)})
        elif len(indexes) == 1:
            self.failures[indexes[0]] = result
        else:
            for half in (indexes[: len(indexes) // 2], indexes[len(indexes) // 2 :]):
                self.link({i: texts[i] for i in half}, uses_http)
            if not self.failures.keys() & texts.keys():
                raise RuntimeError(f"programs clash in one file:\n{result.stderr[:2000]}")

    def compile(self, texts: dict[int, str], executable: Path, uses_http: bool) -> Outcome:
        """rillc drives the C compiler, so that the flags and libraries are those that users get.

        It is given a script that never runs, and the bundle as if that were an extension.
        """
        chooser = CHOOSER % ", ".join(f"main_p{i}" for i in texts)
        (self.folder / "bundle.c").write_text("".join(texts.values()) + chooser, "utf-8")
        (self.folder / "unused.rill").write_text("http::get($[0])\n" if uses_http else "0\n")
        build = self.build
        command = [build.rillc, *build.flags, "--allow", "net", "-o", executable.name]
        command += ["unused.rill", "bundle.c", *build.extensions]
        settings = build.adding(LDFLAGS="-Wl,--wrap=main").settings
        return execute(command, self.folder, settings, wall_limit_s=None)

    def run(
        self, index: int, settings: Mapping[str, str] | None = None, cpu_limit_s: int | None = None
    ) -> Outcome:
        """Gives what `rillc run` would: stderr has the compiler's words, then the program's."""
        if index in self.failures:
            return self.failures[index]
        case, (executable, position) = self.cases[index], self.places[index]
        command = [Path(SCRIPT).stem, *case.args]
        if self.build.emulator:
            command = [self.build.emulator, "-0", command[0], str(executable), *case.args]
            executable = Path(self.build.emulator)
        got = execute(
            command,
            self.folder / str(index),
            {**(settings or {}), "BUNDLED_PROGRAM": str(position)},
            stdin=as_text(case.stdin),
            executable=executable,
            cpu_limit_s=cpu_limit_s,
        )
        return Outcome(got.status, got.stdout, self.warnings[index] + got.stderr)
