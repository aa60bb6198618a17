#!/usr/bin/env python3
"""Runs each program here again and again, with its first, second, third… operation failing.

Every run must end with the right result, or with an error and status 1: never with a signal, a hang,
a wrong line, a half-written file or a child left running. inject.c causes the failures, except for
running out of descriptors and address space, which are real limits.
"""

import argparse
import gzip
import itertools
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
INJECTED = ["heap", "malloc", "thread", "read", "write"]
# Each limit, with the values that are tried. Below the first ones the system's loader fails.
LIMITS = {
    "descriptors": ("--nofile", range(4, 32)),
    "data": ("--data", range(4 << 20, 200 << 20, 3 << 20)),
}
HANG_S = 60
MOST_SHOWN = 3

ROWS = "".join(f"{n},name {n % 7},{n * 1.5}\n" for n in range(40))
FILES = {
    "lines.txt": "".join(f"line {n} é\n" for n in range(30)).encode(),
    "packed.txt.gz": gzip.compress(b"one\ntwo\nthree\n", mtime=0),
    "table.csv": f"id,name,price\n{ROWS}".encode(),
    "records.jsonl": "".join(f'{{"id": {n}, "tag": "t{n % 3}"}}\n' for n in range(40)).encode(),
    "replaced.txt": b"the old text\n",
    "streamed.txt": b"the old lines\n",
    "appended.txt": b"the first line\n",
}


@dataclass(frozen=True)
class Run:
    status: int | None  # None for a hang.
    stdout: bytes
    stderr: str
    files: dict[str, bytes]


def build(rillc: Path, script: Path, executable: Path) -> None:
    wrapped = sorted(set(re.findall(r"__wrap_(\w+)", (HERE / "inject.c").read_text())))
    flags = " ".join(f"-Wl,--wrap={name}" for name in wrapped)
    sources = [str(script), str(HERE / "inject.c")]
    grants = "read,write,exec,net=127.0.0.1"
    command = [str(rillc), "--allow", grants, *sources, "-o", str(executable)]
    subprocess.run(command, env={**os.environ, "LDFLAGS": flags}, check=True)


def run(command: list[str], folder: Path, settings: dict[str, str]) -> Run:
    """A child that outlived the program would hold its stderr open, and so count as a hang."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for name, content in FILES.items():
        (folder / name).write_bytes(content)
    # Small chunks have even these files read on several threads.
    environment = {"PATH": os.environ["PATH"], "RILL_CHUNK_SIZE": "256", **settings}
    with subprocess.Popen(
        command,
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        try:
            stdout, stderr = process.communicate(timeout=HANG_S)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return Run(None, b"", "", {})
    files = {path.name: path.read_bytes() for path in folder.iterdir()}
    return Run(process.returncode, stdout, stderr.decode(errors="replace"), files)


def fault_of(got: Run, right: Run) -> str | None:
    if got.status is None:
        return "it hung"
    if got.status == 0:
        is_right = (got.stdout, got.files) == (right.stdout, right.files)
        return None if is_right else f"a wrong result with status 0: {got.stdout[-200:]!r}"
    if got.status != 1:
        return f"status {got.status}"
    if got.stderr.count("error[") != 1:
        return "status 1, but not one error"
    if not right.stdout.startswith(got.stdout):
        return f"wrong output before the error: {got.stdout[-200:]!r}"
    for name in got.files.keys() | FILES.keys():
        if got.files.get(name) not in (FILES.get(name), right.files.get(name)):
            return f"`{name}` is neither as it was nor as it should be"
    return None


def injected_runs(command: list[str], folder: Path, kind: str) -> Iterator[tuple[str, Run]]:
    """Goes on until a run ends before its failure is due."""
    note = folder.with_suffix(".failed")
    settings = {"FAIL_KIND": kind, "FAIL_NOTE": str(note)}
    if kind == "heap":
        settings["RILL_GC_STRESS"] = "1"
    for always in (False, True):
        if always:
            settings["FAIL_ALWAYS"] = "1"
        for n in itertools.count(1):
            got = run(command, folder, {**settings, "FAIL_AT": str(n)})
            yield f"{n}{' on' if always else ''}", got
            if not note.exists():
                break
            note.rmdir()


def limited_runs(command: list[str], folder: Path, kind: str) -> Iterator[tuple[str, Run]]:
    option, values = LIMITS[kind]
    for value in values:
        yield str(value), run(["prlimit", f"{option}={value}", *command], folder, {})


def sweep(command: list[str], kind: str) -> tuple[int, int]:
    """Gives how many runs there were, and how many of them went wrong."""
    executable = Path(command[0])
    folder = executable.with_name(f"{executable.name}-{kind}")
    right = run(command, folder, {})
    if right.status != 0 or right.stderr or not right.stdout:
        sys.exit(f"{executable.name} fails with nothing failing:\n{right.stderr}")

    count = errors = faults = 0
    for place, got in (limited_runs if kind in LIMITS else injected_runs)(command, folder, kind):
        fault = fault_of(got, right)
        count, errors, faults = count + 1, errors + (got.status == 1), faults + bool(fault)
        if fault and faults <= MOST_SHOWN:
            print(f"FAIL {executable.name}, {kind} {place}: {fault}\n  {got.stderr[:300]!r}")
    print(f"{executable.name}, {kind}: {count} runs, {errors} ended in an error", flush=True)
    return count, faults


@contextmanager
def web_server(folder: Path) -> Iterator[str]:
    command = [sys.executable, str(HERE.parent / "cli/http_server.py"), str(folder)]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as server:
        try:
            port = folder / "port"
            while not (port.exists() and port.read_text()):
                if server.poll() is not None:
                    sys.exit("the web server did not start")
                time.sleep(0.02)
            yield f"http://127.0.0.1:{port.read_text()}"
        finally:
            server.kill()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scripts", nargs="*", type=Path, default=sorted(HERE.glob("*.rill")))
    parser.add_argument("--rillc", default="build/rillc", type=Path)
    parser.add_argument("--kind", action="append", choices=[*INJECTED, *LIMITS])
    parser.add_argument("--jobs", default=os.cpu_count(), type=int)
    args = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    with tempfile.TemporaryDirectory() as name, web_server(Path(name)) as site:
        commands = [[f"{name}/{script.stem}", site] for script in args.scripts]
        for script, command in zip(args.scripts, commands):
            build(args.rillc, script, Path(command[0]))
        with ThreadPoolExecutor(args.jobs) as pool:
            work = itertools.product(commands, args.kind or [*INJECTED, *LIMITS])
            results = list(pool.map(lambda job: sweep(*job), work))
    runs, faults = map(sum, zip(*results))
    print(f"{runs - faults} passed, {faults} failed")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
