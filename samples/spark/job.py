"""Runs a compiled rill program over the partitions of a log on Apache Spark.

Usage: spark-submit job.py PATHS LOG [PARTITIONS], where PATHS is paths.rill built with --static.
Spark copies that one file to each executor, and the executors need nothing else of rill.
"""

import json
import shlex
import sys
from pathlib import Path

from pyspark import SparkContext  # type: ignore

# `pipe` fails a task whose command fails, but leaves what the command said in the executor's log.
# This wrapper runs a step, and if it fails, adds rill's message to the output as one marked line,
# which `checked` raises. It reads the rest of its input, so that Spark meets no broken pipe first.
FAILURE_MARK = "\x1e"
STEP = """exec 3>&1
if ! message=$("$0" --step "$1" 2>&1 >&3); then
    printf '\\n\\036%s\\n' "$(printf %s "$message" | tr '\\n' '\\036')"
    cat >/dev/null
elif [ -n "$message" ]; then
    printf '%s\\n' "$message" >&2
fi"""


def checked(line: str) -> str:
    if line.startswith(FAILURE_MARK):
        raise RuntimeError("a rill step failed:" + line.replace(FAILURE_MARK, "\n"))
    return line


def main() -> None:
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    program, log = Path(sys.argv[1]).resolve(), sys.argv[2]
    partitions = int(sys.argv[3]) if len(sys.argv) > 3 else 8

    def step(name: str) -> str:
        # An executor's working folder holds the files that were added to the job.
        return shlex.join(["sh", "-c", STEP, f"./{program.name}", name])

    with SparkContext(appName="rill-paths") as spark:
        spark.addFile(str(program))
        parts = spark.textFile(log, partitions).pipe(step("count"), checkCode=True).map(checked)
        # The totals of each path meet in one partition, where they are added up.
        by_path = parts.filter(bool).keyBy(lambda line: json.loads(line)["path"])
        merged = by_path.partitionBy(partitions).values().pipe(step("merge"), checkCode=True)
        gathered = merged.map(checked).repartition(1)
        for line in gathered.pipe(step("report"), checkCode=True).map(checked).collect():
            print(line)


if __name__ == "__main__":
    main()
