#!/usr/bin/env python3
"""Draw the chart of docs/performance.md: `./dev bench --json | tests/bench/chart.py > FILE.svg`."""

import json
import math
import sys
from typing import Any

WIDTH, LEFT, RIGHT, TOP = 720, 90, 130, 16
BAR, GAP = 13, 12
LEAST, MOST = 0.25, 8.0  # The ends of the axis, as multiples of rill's time.
COLOURS = {"rill": "#1f6feb", "c": "#57606a"}
OTHER_COLOUR = "#d4a72c"


def position(ratio: float) -> float:
    share = math.log(min(max(ratio, LEAST), MOST) / LEAST) / math.log(MOST / LEAST)
    return LEFT + share * (WIDTH - LEFT - RIGHT)


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>'


def bars(workload: dict[str, Any], top: float) -> list[str]:
    medians = {name: timing["median_s"] for name, timing in workload["timings"].items()}
    names = [name for name in ("rill", "c", workload["fastest_other"]) if name in medians]
    parts = [text(LEFT - 8, top + BAR * len(names) / 2 + 4, workload["name"], "end")]
    for row, name in enumerate(names):
        y, ratio = top + row * BAR, medians[name] / medians["rill"]
        end = max(position(ratio), LEFT + 2)
        colour = COLOURS.get(name, OTHER_COLOUR)
        parts.append(
            f'<rect x="{LEFT}" y="{y}" width="{end - LEFT:.0f}" height="{BAR - 2}" fill="{colour}"/>'
        )
        label = "C" if name == "c" else name
        parts.append(text(end + 5, y + BAR - 3, f"{label} {medians[name] * 1000:.4g} ms"))
    return parts


def main() -> None:
    # The jobs on large files have a table of their own.
    workloads = [each for each in json.load(sys.stdin)["workloads"] if not each["large"]]
    bottom = TOP + len(workloads) * (3 * BAR + GAP)
    parts = []
    for tick in (0.25, 0.5, 1, 2, 4, 8):
        x = position(tick)
        parts.append(f'<path d="M{x:.0f} {TOP - 6}V{bottom}" stroke="#d0d7de"/>')
        parts.append(text(x, bottom + 14, f"{tick}×", "middle"))
    parts.append(text(WIDTH / 2, bottom + 32, "time as a multiple of rill's (log scale)", "middle"))
    for index, workload in enumerate(workloads):
        parts += bars(workload, TOP + index * (3 * BAR + GAP))
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 44}"')
    print(' font-family="sans-serif" font-size="11"><rect width="100%" height="100%" fill="#fff"/>')
    print("\n".join(parts), "</svg>", sep="\n")


if __name__ == "__main__":
    main()
