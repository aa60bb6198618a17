"""Builds programs with and without the optimiser, runs them, and judges what they did."""

import hashlib
import json
import re
import tempfile
from dataclasses import astuple, dataclass
from pathlib import Path

import world
from harness.bundle import Build, Bundle
from harness.process import OUT_OF_TIME

CPU_LIMIT_S = 3
WRONG_USAGE = 2
HALT = re.compile(r"^.*: error\[(.*?)\].*$", re.MULTILINE)
INCONCLUSIVE = ("out of time", "#OUT_OF_MEMORY", "#STACK_OVERFLOW")
BROKEN_LAW = "broken law"  # The message with which a program reports that it got a wrong result.


@dataclass(frozen=True)
class Result:
    """What must be the same, however a program is built and run."""

    status: int = 0
    stdout: str = ""
    ending: str = "a value"  # Or the code of a halt.
    halt: str = ""  # The line with its place, code and message.
    accident: str = ""  # Something that must never happen, whatever the program.


@dataclass(frozen=True)
class Fault:
    kind: str  # The same for faults that probably share a cause.
    evidence: str


def first_error(text: str) -> str:
    """Of rillc, the C compiler or a failed assertion. rillc's warnings are passed over."""
    lines = [line for line in text.splitlines() if not re.match(r"\s|.*warning\[", line)]
    return next((line for line in lines if "error" in line), lines[-1] if lines else "")


def result_of(bundle: Bundle, index: int, settings: dict[str, str]) -> Result:
    got = bundle.run(index, {**world.environment(), **settings}, CPU_LIMIT_S)
    if index in bundle.failures:
        return Result(accident=f"the build ends with {got.status}: {first_error(got.stderr)}")
    if got.status == OUT_OF_TIME:
        return Result(ending="out of time")
    if got.status not in (0, 1, WRONG_USAGE):
        return Result(accident=f"the program ends with {got.status}: {first_error(got.stderr)}")
    halt = HALT.search(got.stderr)
    if not halt:
        return Result(got.status, got.stdout)
    if halt[0].endswith(BROKEN_LAW):
        return Result(accident=BROKEN_LAW)
    return Result(got.status, got.stdout, halt[1], halt[0])


def without_details(message: str) -> str:
    return re.sub(r"\S+:\d+(:\d+)?:?|\d+|‘.*?’|'.*?'| \(aka .*?\)", "", message)


def difference(plain: Result, other: Result) -> str:
    if other.ending != plain.ending:
        return f"{plain.ending} became {other.ending}"
    if (other.stdout, other.status) != (plain.stdout, plain.status):
        return "the output differs"
    return f"the place or message of {plain.ending} differs"


def judge(plain: Result, others: dict[str, Result]) -> Fault | None:
    for way, result in {"plain": plain, **others}.items():
        if result.accident:
            return Fault(without_details(result.accident), f"{way}: {result.accident}")
    if plain.ending in INCONCLUSIVE:
        return None
    for way, result in others.items():
        is_just_slow = way == "stressed" and result.ending == "out of time"
        if result != plain and not is_just_slow:
            return Fault(difference(plain, result), f"plain: {plain}\n{way}: {result}")
    return None


@dataclass(frozen=True)
class Memory:
    """The results of plain builds from earlier runs, one file for each program."""

    folder: Path | None = None

    def path(self, text: str) -> Path | None:
        return self.folder / hashlib.sha1(text.encode()).hexdigest() if self.folder else None

    def recall(self, text: str) -> Result | None:
        path = self.path(text)
        return Result(*json.loads(path.read_text())) if path and path.exists() else None

    def keep(self, text: str, result: Result) -> None:
        if path := self.path(text):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(astuple(result)))


@dataclass(frozen=True)
class Checker:
    plain: Build
    optimised: Build
    stresses: bool = False  # Whether the optimised build also runs under RILL_GC_STRESS.
    memory: Memory = Memory()

    def ways(self) -> dict[str, dict[str, str]]:
        """The settings that the optimised build runs with."""
        # Tiny chunks let even the small files in inputs/ be read by several threads.
        many = {"RILL_THREADS": "4", "RILL_CHUNK_SIZE": "150"}
        ways = {"one thread": {"RILL_THREADS": "1"}, "many threads": many}
        return {**ways, "stressed": {**many, "RILL_GC_STRESS": "1"}} if self.stresses else ways

    def check(self, texts: list[str]) -> list[tuple[Result, Fault | None]]:
        """For each program, what its plain build did, and any fault."""
        cases = {i: world.case_of(text) for i, text in enumerate(texts)}
        with tempfile.TemporaryDirectory(prefix="rill-differential-") as name:
            optimised = Bundle(self.optimised, cases, world.furnish(Path(name, "optimised")))
            others = [
                {way: result_of(optimised, i, settings) for way, settings in self.ways().items()}
                for i in cases
            ]
            # A remembered result can only clear a program. To accuse one takes a fresh build.
            plain = {
                i: result
                for i, result in enumerate(map(self.memory.recall, texts))
                if result and not judge(result, others[i])
            }
            unknown = {i: case for i, case in cases.items() if i not in plain}
            bundle = Bundle(self.plain, unknown, world.furnish(Path(name, "plain")))
            for i in unknown:
                plain[i] = result_of(bundle, i, {"RILL_THREADS": "1"})
                self.memory.keep(texts[i], plain[i])
        return [(plain[i], judge(plain[i], others[i])) for i in cases]
