#!/usr/bin/env python3
"""Check that random programs do the same however they are built and run.

A program is named by its seed. Each kind of fault is printed once, cut down to a small program.
README.md explains the builds that are compared.
"""

import argparse
import os
import shutil
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import world
from compare import Checker, Fault, Memory, without_details
from generate import generate
from harness.bundle import Build
from reduce import reduce
from tree import Node

STRICT = "-Wall -Wextra -Werror"


def rotation(options: argparse.Namespace) -> list[Checker]:
    """How successive batches are built."""
    rillc = str(Path(options.rillc).resolve())

    def build(compiler: str, cflags: str, *flags: str) -> Build:
        return Build(rillc, flags, {"CC": compiler, "CFLAGS": cflags}, (str(world.EXTENSION),))

    compilers = [name for name in ("gcc", "clang") if shutil.which(name)] or ["cc"]
    if os.environ.get("RILL_SANITIZED") == "1":
        compilers = [""]  # Such a runtime links only with the compiler that rillc chooses itself.
    first, last = compilers[0], compilers[-1]
    memory = Memory(options.remember)
    full = [
        Checker(build(plain, STRICT, "-O0"), build(optimising, STRICT, "-O2"), True, memory)
        for plain, optimising in ((last, first), (first, last))
    ]
    # Without its optimiser, clang is about twice as quick as gcc.
    cheap = Checker(build(last, "-w", "-O0"), build(last, f"-O0 {STRICT}", "-O2"), False, memory)
    # The checks use values that would otherwise be dead, so they can hide a fault as well.
    if options.checking != "none":
        cheap = replace(cheap, optimised=cheap.optimised.checking())
    if options.checking == "all":
        full = [replace(each, optimised=each.optimised.checking()) for each in full]
    return [cheap] * options.cheap + ([] if options.only_cheap else full)


def check_seeds(
    checker: Checker, seeds: range, template: str
) -> tuple[dict[int, Fault], Counter[str]]:
    """Gives the faults by seed, and a count of the ways in which the programs ended."""
    checked = checker.check([generate(seed, template).text for seed in seeds])
    endings = Counter(without_details(plain.halt).strip() or plain.ending for plain, _ in checked)
    return {seed: fault for seed, (_, fault) in zip(seeds, checked) if fault}, endings


def cut_down(checker: Checker, program: Node, fault: Fault) -> tuple[Node, Fault]:
    checker = replace(checker, memory=Memory())
    # Unless the fault needs it, do without the C compiler's optimiser, which is slow.
    quick = replace(checker, optimised=checker.optimised.adding(CFLAGS="-O0"), stresses=False)
    for attempt in (quick, checker):
        if found := attempt.check([program.text])[0][1]:
            return reduce(attempt, program, found)
    return program, replace(fault, evidence=f"{fault.evidence}\nIt did not happen again.")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--rillc", default=os.environ.get("RILLC", "build/rillc"))
    add("--seed", type=int, default=0, help="that of the first program")
    add("--count", type=int, default=200)
    add("--batch", type=int, default=50, help="how many programs share one C compilation")
    add("--template", default="«program»", help="the rule that every program is made from")
    add("--jobs", type=int, default=os.cpu_count())
    add("--cheap", type=int, default=2, metavar="N", help="cheap batches for every two full ones")
    add("--only-cheap", action="store_true", help="never use the C compiler's optimiser")
    add(
        "--checking",
        choices=("none", "cheap", "all"),
        default="cheap",
        help="which batches use the checking build",
    )
    add("--remember", type=Path, metavar="FOLDER", help="keep the plain builds' results for reuse")
    add("--examples", type=int, default=1, help="how many to cut down, for each kind of fault")
    add("--endings", action="store_true", help="list the commonest ways that programs end")
    add("--show", action="store_true", help="only print the programs")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    seeds = range(options.seed, options.seed + options.count)

    def program_of(seed: int) -> Node:
        return generate(seed, options.template)

    if options.show:
        print("\n".join(f"=== seed {seed}\n{program_of(seed).text}" for seed in seeds), end="")
        return 0

    checkers = rotation(options)

    def checker_of(seed: int) -> Checker:
        batch: int = seed // options.batch
        return checkers[batch % len(checkers)]

    starts = [seed for seed in seeds if seed % options.batch == 0 or seed == seeds.start]
    batches = [range(start, stop) for start, stop in zip(starts, [*starts[1:], seeds.stop])]
    kinds: dict[str, list[tuple[int, Fault]]] = {}
    endings: Counter[str] = Counter()
    with ProcessPoolExecutor(options.jobs) as pool:
        templates = [options.template] * len(batches)
        for faults, ended in pool.map(check_seeds, map(checker_of, starts), batches, templates):
            endings += ended
            for seed, fault in faults.items():
                kinds.setdefault(fault.kind, []).append((seed, fault))
                print(f"seed {seed}: {fault.kind}", flush=True)

        for found in kinds.values():
            found.sort(key=lambda pair: len(program_of(pair[0]).text))
        examples = [pair for found in kinds.values() for pair in found[: options.examples]]
        jobs = [
            pool.submit(cut_down, checker_of(seed), program_of(seed), fault)
            for seed, fault in examples
        ]
        for (seed, _), job in zip(examples, jobs):
            small, fault = job.result()
            print(f"\n=== seed {seed}: {fault.kind}\n{small.text}\n{fault.evidence}", flush=True)

    if options.endings:
        print(*(f"{count:6} {ending}" for ending, count in endings.most_common(60)), sep="\n")
    faulty = sum(map(len, kinds.values()))
    print(f"{len(seeds)} programs, {endings['a value']} ran to their end, {faulty} with a fault")
    return 1 if kinds else 0


if __name__ == "__main__":
    sys.exit(main())
