#!/usr/bin/env python3
"""Check that random programs do the same however they are built and run.

Each program is built at -O0 by one C compiler and at -O2 by another, with warnings as errors, and
each build runs on one thread and on many. The compilers swap places from one batch to the next.
A program is named by its seed; each kind of fault is printed once, cut down to a small program.
"""

import argparse
import os
import re
import shutil
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

sys.dont_write_bytecode = True

from execute import Build, Bundle, Outcome
from generate import generate
from tree import Node

BATCH_SIZE = 50
CANDIDATES_AT_ONCE = 24
MANY_THREADS = 8
INCONCLUSIVE = re.compile("out of time|OUT_OF_MEMORY|STACK_OVERFLOW")


@dataclass(frozen=True)
class Fault:
    kind: str  # The same for faults that probably share a cause.
    evidence: str


def kind_of_message(message: str) -> str:
    return re.sub(r"\S+:\S.*?(?=error)|\d+|‘.*?’|'.*?'| \(aka .*?\)", "", message)


def code_of(outcome: Outcome) -> str:
    code = re.search(r"error\[(.*?)\]", outcome.halt)
    return code[1] if code else outcome.halt or "a value"


def judge(outcomes: dict[str, Outcome]) -> Fault | None:
    """The first outcome is the one that the others must equal."""
    (plain_way, plain), *others = outcomes.items()
    for way, outcome in outcomes.items():
        if outcome.fault:
            return Fault(kind_of_message(outcome.fault), f"{way}: {outcome.fault}")
    if INCONCLUSIVE.search(plain.halt):
        return None
    for way, outcome in others:
        if outcome == plain:
            continue
        if code_of(outcome) != code_of(plain):
            kind = f"{code_of(plain)} became {code_of(outcome)}"
        elif (outcome.stdout, outcome.status) != (plain.stdout, plain.status):
            kind = f"the output before {code_of(plain)} differs"
        else:
            kind = f"the place or message of {code_of(plain)} differs"
        return Fault(kind, f"{plain_way}: {plain}\n{way}: {outcome}")
    return None


@dataclass(frozen=True)
class Checker:
    rillc: str
    builds: tuple[Build, Build]

    def check(self, sources: list[str]) -> list[Fault | None]:
        with tempfile.TemporaryDirectory(prefix="rill-differential-") as folder:
            bundles = [Bundle(self.rillc, build, sources, Path(folder)) for build in self.builds]
            return [judge(self.outcomes(bundles, i)) for i in range(len(sources))]

    def outcomes(self, bundles: list[Bundle], index: int) -> dict[str, Outcome]:
        return {
            f"{bundle.build.level}, {bundle.build.compiler}, {threads} thread(s)": bundle.run(
                index, threads
            )
            for bundle in bundles
            for threads in (1, MANY_THREADS)
        }

    def check_seeds(self, seeds: range) -> list[tuple[int, Fault]]:
        faults = self.check([generate(seed).text for seed in seeds])
        return [(seed, fault) for seed, fault in zip(seeds, faults) if fault]

    def smaller(self, program: Node, fault: Fault) -> tuple[Node, Fault] | None:
        """The smallest program, one step from this one, that has the same kind of fault."""
        distinct = {p.text: p for p in program.reductions() if len(p.text) < len(program.text)}
        texts = sorted(distinct, key=len)
        for start in range(0, len(texts), CANDIDATES_AT_ONCE):
            some = texts[start : start + CANDIDATES_AT_ONCE]
            for text, found in zip(some, self.check(some)):
                if found and found.kind == fault.kind:
                    return distinct[text], found
        return None

    def reduce(self, seed: int, fault: Fault) -> tuple[Node, Fault]:
        program = generate(seed)
        # Unless the fault needs it, do without the C compiler's optimiser, which is slow.
        plain, optimised = self.builds
        quick = Checker(self.rillc, (plain, Build(optimised.level, plain.compiler, "-O0")))
        checker = quick if quick.check([program.text])[0] else self
        fault = checker.check([program.text])[0] or fault
        while step := checker.smaller(program, fault):
            program, fault = step
        return program, fault


def rotation(rillc: str, cheap_batches: int) -> list[Checker]:
    """How successive batches are built."""
    compilers = [name for name in ("gcc", "clang") if shutil.which(name)] or ["cc"]
    first, last = compilers[0], compilers[-1]
    full = [
        Checker(rillc, (Build("-O0", plain, "-O0"), Build("-O2", optimising, "-O2")))
        for plain, optimising in ((last, first), (first, last))
    ]
    cheap = Checker(rillc, (Build("-O0", last, "-O0"), Build("-O2", last, "-O0")))
    return full + [cheap] * cheap_batches


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rillc", default=os.environ.get("RILLC", "build/rillc"))
    parser.add_argument("--seed", type=int, default=0, help="that of the first program")
    parser.add_argument("--count", type=int, default=2 * BATCH_SIZE)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument(
        "--cheap",
        type=int,
        default=0,
        metavar="N",
        help="after every two batches, build N with rillc's passes but not the C compiler's",
    )
    parser.add_argument("--examples", type=int, default=1, help="to cut down, for each kind")
    parser.add_argument("--show", action="store_true", help="only print the programs")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    seeds = range(options.seed, options.seed + options.count)
    if options.show:
        print("\n".join(generate(seed).text for seed in seeds), end="")
        return 0

    checkers = rotation(str(Path(options.rillc).resolve()), options.cheap)

    def checker_of(seed: int) -> Checker:
        return checkers[seed // BATCH_SIZE % len(checkers)]

    starts = [seed for seed in seeds if seed % BATCH_SIZE == 0 or seed == seeds.start]
    batches = [range(start, stop) for start, stop in zip(starts, [*starts[1:], seeds.stop])]
    kinds: dict[str, list[tuple[int, Fault]]] = {}
    with ProcessPoolExecutor(options.jobs) as pool:
        for job in [pool.submit(checker_of(batch[0]).check_seeds, batch) for batch in batches]:
            for seed, fault in job.result():
                kinds.setdefault(fault.kind, []).append((seed, fault))

        for kind, faults in kinds.items():
            faults.sort(key=lambda found: len(generate(found[0]).text))
            print(f"{len(faults)} × {kind}: seeds", *(seed for seed, _ in faults[:8]), flush=True)
        examples = [found for faults in kinds.values() for found in faults[: options.examples]]
        reductions = [pool.submit(checker_of(seed).reduce, seed, fault) for seed, fault in examples]
        for (seed, _), reduction in zip(examples, reductions):
            program, fault = reduction.result()
            print(f"\n=== seed {seed}: {fault.kind}\n{program.text}---\n{fault.evidence}")

    print(f"{len(seeds)} programs, {sum(map(len, kinds.values()))} with a fault")
    return 1 if kinds else 0


if __name__ == "__main__":
    sys.exit(main())
