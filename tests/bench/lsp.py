#!/usr/bin/env python3
"""Times how soon `rillc lsp` sends diagnostics after an edit of a 2,000-line file.

The file is the project's samples, each as the body of a closure, repeated. A line is typed into its
start, its middle and its end, one character at a time, so most of the texts have a syntax error.
Each time runs from sending the change to having read the diagnostics.
"""

import argparse
import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
from harness.lsp import Client  # noqa: E402

ROOT = Path(__file__).parent.parent.parent
LINES = 2000
PAUSE_S = 0.02  # Between keys.
TYPED = 'list[3, 1] -> filter({ $ > 1 }) -> fan({ "n{$}" }) => $typed_'


def is_code(line: str) -> bool:
    return line.strip()[:1] not in ("", "#")


def program_parts() -> list[str]:
    texts = [path.read_text().split("---\n")[-1] for path in sorted(ROOT.glob("samples/*.rill"))]
    bodies = [[line for line in text.splitlines() if is_code(line)] for text in texts]
    parts: list[str] = []
    while sum(part.count("\n") for part in parts) < LINES:
        body = "".join(f"  {line}\n" for line in bodies[len(parts) % len(bodies)])
        parts.append(f"{{\n{body}}} => $part{len(parts)}\n")
    return parts


def milliseconds(client: Client, text: str) -> float:
    time.sleep(PAUSE_S)
    start = time.perf_counter()
    client.write("large.rill", text)
    return (time.perf_counter() - start) * 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rillc", default=str(ROOT / "build/rillc"))
    parts = program_parts()
    with tempfile.TemporaryDirectory() as folder:
        client = Client(parser.parse_args().rillc, Path(folder))
        whole = "".join(parts)
        lines = whole.count("\n")
        print(f"{lines} lines of code, {len(whole) // 1000} KB")
        print(f"opening         {milliseconds(client, whole):5.1f} ms")
        assert not client.diagnostics[client.uri("large.rill")], "the file should be sound"
        for name, at in (("end", len(parts)), ("middle", len(parts) // 2), ("start", 0)):
            before, after = "".join(parts[:at]), "".join(parts[at:])
            line = TYPED + name
            texts = [f"{before}{line[:typed]}\n{after}" for typed in range(len(line) + 1)]
            times = [milliseconds(client, text) for text in texts]
            median, most = statistics.median(times), max(times)
            print(f"typing, {name:7} {median:5.1f} ms median, {most:5.1f} ms at most")
            parts.insert(at, f"{line}\n")
        client.stop()


if __name__ == "__main__":
    main()
