"""The Polars peers: `queries.py JOB`, in the folder of the inputs.

Prints the job's result, and on stderr the seconds that the query alone took.
"""

import sys
import time

import polars as pl
from polars import col


def temps():
    schema = {"place": pl.String, "t": pl.Float64}
    return (
        pl.scan_csv("temps.txt", separator=";", has_header=False, schema=schema)
        .group_by("place")
        .agg(low=col("t").min(), high=col("t").max(), n=pl.len())
        .sort("place")
    )


def words():
    return (
        pl.scan_csv(
            "words.txt", separator="\t", quote_char=None, has_header=False, new_columns=["line"]
        )
        .select(word=col("line").str.to_lowercase().str.split(" ").explode())
        .group_by("word")
        .len()
        .sort("len", "word", descending=[True, False])
        .head(10)
    )


def join():
    cents = col("quantity") * (col("price") * 100).round().cast(pl.Int64)
    return (
        pl.scan_csv("orders.csv")
        .filter(col("status") == "paid")
        .join(pl.scan_csv("customers.csv"), left_on="customer", right_on="id")
        .group_by("country")
        .agg(cents.sum())
        .sort("country")
    )


def hourly():
    return (
        pl.scan_csv("orders.csv")
        .filter(col("status") != "open")
        .group_by(hour=col("placed").str.to_datetime("%Y-%m-%dT%H:%M:%SZ").dt.hour())
        .agg(pl.len(), col("quantity").sum())
        .sort("hour")
    )


def nested():
    user, response = col("user").struct, col("response").struct
    return (
        pl.scan_ndjson("requests.jsonl")
        .filter((response["status"] >= 500) & (user["plan"] != "free"))
        .group_by(user["address"].struct["country"])
        .agg(pl.len(), response["bytes"].sum())
        .sort("country")
    )


start = time.perf_counter()
table = globals()[sys.argv[1]]().collect(engine="streaming")
print(time.perf_counter() - start, file=sys.stderr)
for row in table.rows():
    print(*row, sep=";")
