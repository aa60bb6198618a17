#!/usr/bin/env bash
# Spreads a compiled filter over a large log with GNU parallel.
#
#   samples/parallel/run.sh access.log [--status 500]
set -euo pipefail
log=${1:?usage: run.sh LOG [--status N]}

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
"${RILLC:-rillc}" --entry main "$(dirname "$0")/failures.rill" -o "$folder/failures"

# The file is cut at line ends into four pieces a core, and the output keeps the input's order.
parallel --pipe-part --arg-file "$log" --block -4 --keep-order --quote "$folder/failures" "${@:2}"
