"""Speed and memory of loading: `python -m benchmarks.scale.loading --lines 100000000`.

Simulated receipt lines go through the ledger to the features under a memory limit: first all of
them, then one more day, then nothing new. Times include dbt's start-up, which the last shows.
"""

import argparse
import json
import os
import tempfile
from pathlib import Path

import duckdb

from benchmarks import harness
from shikomi.support.sql import literal

STORES, ITEMS, DAYS = 20, 100, 730
# Every model that reads receipt lines, and the first features of each method.
FEATURES = ("+item_day_grid", "+hourly_sales", "+basket_counts", "+shelf_readings")

# How the stamp and the amount are written, and the file's options.
FORMS = {
    "parquet": ("sold_at", "amount", "format parquet"),
    "csv": ("sold_at", "amount", "format csv"),
    "till": ("strftime(sold_at, '%Y/%-m/%-d %-H:%M:%S')", "format('¥{:,}', amount)", "format csv"),
    "daily_files": ("sold_at", "amount", "format csv, partition_by (export)"),
}


def write_sales(path: Path, form: str, lines: int, days: range) -> None:
    """Receipts of three lines, from 07:00 to 20:00."""
    stamp, amount, options = FORMS[form]
    per_day = max(lines // DAYS // STORES, 3)
    parts = ", store_id || '_' || sold_at::date as export" if form == "daily_files" else ""
    path.parent.mkdir(parents=True, exist_ok=True)
    query = f"""
        with lines as (
            select
                'S' || (n // {per_day} % {STORES}) as store_id,
                lpad((hash(n) % {ITEMS})::varchar, 4, '0') as item_id,
                timestamp '2023-01-01 07:00' + to_days((n // {per_day * STORES})::int)
                + to_seconds(n % {per_day} // 3 * 3 * 46800 // {per_day}) as sold_at,
                1 + hash(n, 1) % 3 as quantity,
                quantity * (150 + hash(n) % {ITEMS} * 10) as amount,
                (n // 3)::varchar as receipt_id
            from range({days.start * per_day * STORES}, {days.stop * per_day * STORES}) as r (n)
        )
        select * replace ({stamp} as sold_at, {amount} as amount){parts} from lines
    """
    duckdb.sql("set enable_progress_bar = false")
    duckdb.sql(f"copy ({query}) to {literal(path)} ({options})")


def build(folder: Path, memory_limit: str) -> harness.Cost:
    os.environ.update(SHIKOMI_DATA=str(folder / "data"), SHIKOMI_OUT=str(folder / "out"))
    variables = json.dumps({"memory_limit": memory_limit})
    return harness.dbt(harness.ROOT, folder, "run", "--select", *FEATURES, "--vars", variables)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lines", type=int, default=10_000_000)
    parser.add_argument("--forms", default="parquet,csv", help=f"some of {','.join(FORMS)}")
    parser.add_argument("--memory-limit", default="4GB")
    args = parser.parse_args()
    figures = []
    for form in args.forms.split(","):
        suffix = {"parquet": ".parquet", "daily_files": ""}.get(form, ".csv")
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            steps = {"all": range(DAYS), "one more day": range(DAYS, DAYS + 1), "nothing": None}
            for step, days in steps.items():
                if days:
                    path = folder / "data" / "sales" / f"from_{days.start}{suffix}"
                    write_sales(path, form, args.lines, days)
                cost = build(folder, args.memory_limit)
                figures.append({"form": form, "new": step, **vars(cost)})
    harness.show(f"{args.lines:,} lines under {args.memory_limit}", figures)


if __name__ == "__main__":
    main()
