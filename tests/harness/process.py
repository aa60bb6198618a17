"""Runs one command to its end, with its input ready and its output captured."""

import contextlib
import fcntl
import os
import resource
import signal
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

# Generous, because it must hold on a loaded machine. A limit on processor time can be tight.
WALL_LIMIT_S = 120
USUAL_PIPE_SIZE = 4096
OUT_OF_TIME = -signal.SIGKILL


@dataclass(frozen=True)
class Outcome:
    status: int  # The exit status, or the negated number of a signal.
    stdout: str
    stderr: str


def filled_pipe(text: str) -> int:
    """Input that came later would let chance decide which of two overlapping bodies reads it."""
    data = text.encode()
    reading, writing = os.pipe()
    if len(data) > USUAL_PIPE_SIZE:
        fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, len(data))
    os.write(writing, data)
    os.close(writing)
    return reading


def execute(
    command: list[str],
    folder: Path,
    settings: Mapping[str, str] | None = None,
    *,
    stdin: str = "",
    executable: Path | None = None,
    cpu_limit_s: int | None = None,
    wall_limit_s: int | None = WALL_LIMIT_S,
) -> Outcome:
    """`settings` are added to the environment. Past a limit, the status is OUT_OF_TIME."""
    with os.fdopen(filled_pipe(stdin), "rb") as pipe, subprocess.Popen(
        command,
        executable=executable,
        cwd=folder,
        env={**os.environ, **settings} if settings else None,
        stdin=pipe,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,  # So that a time-out can end the program's children too.
    ) as process:
        if cpu_limit_s:
            with contextlib.suppress(ProcessLookupError):
                resource.prlimit(process.pid, resource.RLIMIT_CPU, (cpu_limit_s, cpu_limit_s))
        try:
            out, err = process.communicate(timeout=wall_limit_s)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return Outcome(OUT_OF_TIME, "", f"no answer in {wall_limit_s} s")
    return Outcome(process.returncode, out.decode(errors="replace"), err.decode(errors="replace"))
