#!/usr/bin/env python3
"""Check that reading a file in chunks changes nothing that a program prints, halts included.

Each job of the scripts beside this one runs on random files: first with the ordinary reader alone,
then in chunks of a few bytes and up, on one thread and on many, from files and from pipes.
"""

import argparse
import gzip
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random

sys.dont_write_bytecode = True
from inputs import WRITERS  # noqa: E402

HERE = Path(__file__).resolve().parent
Outcome = tuple[int, bytes, bytes]


def build(rillc: str, script: Path, folder: Path) -> tuple[Path, list[str]]:
    """The script's executable and its jobs, every loop of which must have been split."""
    program = folder / script.stem
    subprocess.run([rillc, "--max-iter", "none", script, "-o", program], check=True)
    c_text = subprocess.check_output([rillc, "--emit-c", script, "-o", "/dev/stdout"], text=True)
    source = script.read_text()
    loops = len(re.findall(r"::(?:lines|rows)\(\$files", source))
    scans = len(re.findall(r"rill_(?:stage_)?scan\(", c_text))
    if scans < loops:
        sys.exit(f"{script.name}: only {scans} of {loops} loops were split")
    jobs = re.findall(r'\$job == "(\w+)"', source)
    if c_text.count("rill_narrow_row(") < sum(job.startswith("narrow_") for job in jobs):
        sys.exit(f"{script.name}: some of the jobs named so do not narrow their rows")
    return program, jobs


def run(command: list[str | Path], stdin: bytes, settings: dict[str, str]) -> Outcome:
    environment = {**os.environ, **settings}
    done = subprocess.run(command, input=stdin, capture_output=True, env=environment, timeout=300)
    return done.returncode, done.stdout, done.stderr


def chunk_settings(dice: Random) -> dict[str, str]:
    return {
        "RILL_CHUNK_SIZE": dice.choice(["1", "50", "200", "1000", "5000", ""]),
        "RILL_THREADS": dice.choice(["1", "64", "64"]),
        "RILL_SIMD": dice.choice(["baseline", "avx2", "avx512"]),
    }


def check_seed(kind: str, program: Path, jobs: list[str], seed: int) -> bool:
    dice = Random(f"{kind} {seed}")
    texts = [WRITERS[kind](dice) for _ in range(dice.choice([1, 1, 2]))]
    texts = [gzip.compress(text) if dice.random() < 0.1 else text for text in texts]
    paths = [program.with_name(f"{kind}-{seed}-{i}") for i in range(len(texts))]
    for path, text in zip(paths, texts):
        path.write_bytes(text)
    ceiling = {"RILL_MAX_ITER": dice.choice(["none"] * 9 + ["100"])}

    for job in jobs:
        command: list[str | Path] = [program, job, *(paths if dice.random() < 0.6 else [])]
        expected = run(command, texts[0], {**ceiling, "RILL_CHUNK_SIZE": "0"})
        settings = {**ceiling, **chunk_settings(dice)}
        actual = run(command, texts[0], settings)
        if actual == expected and expected[0] in (0, 1):
            continue
        print(f"{kind}, seed {seed}, job {job}, {len(command) - 2} files, {settings}:")
        for name, (status, stdout, stderr) in (("ordinary", expected), ("in chunks", actual)):
            print(f"  {name}: status {status}, {stdout[-200:]!r}\n{stderr.decode()[-800:]}")
        return False
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rillc", default=os.environ.get("RILLC", "build/rillc"))
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--seeds", type=int, default=10, help="for each kind of file")
    parser.add_argument("--only", choices=WRITERS, action="append")
    parser.add_argument("--keep", type=Path, help="a folder to leave the programs and files in")
    options = parser.parse_args()

    passed = failed = 0
    with tempfile.TemporaryDirectory(prefix="rill-chunks-") as scratch:
        for kind in options.only or WRITERS:
            folder = options.keep or Path(scratch)
            program, jobs = build(options.rillc, HERE / f"{kind}.rill", folder)
            for seed in range(options.first_seed, options.first_seed + options.seeds):
                agrees = check_seed(kind, program, jobs, seed)
                passed, failed = passed + agrees, failed + (not agrees)
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
