"""How long the report takes to open for a large chain, against the demo's.

    shikomi demo && python -m benchmarks.scale.report demo/out

The demo's stores are copied until the tables hold the wanted number of series.
"""

import argparse
import math
import shutil
import statistics
import tempfile
import time
from pathlib import Path

import duckdb
from playwright.sync_api import Browser, sync_playwright

from shikomi import report
from shikomi.warehouse import PUBLISHED

_OPENINGS = 5


def enlarged(database: Path, copy: Path, series: int) -> int:
    """Writes `copy`, and returns the number of series that it plans."""
    count = "select count(distinct (store_id, item_id)) from production_plan"
    with duckdb.connect(shutil.copy(database, copy)) as connection:
        copies = math.ceil(series / connection.sql(count).fetchall()[0][0])
        # The report draws the last weeks only.
        connection.execute("delete from daily_sales where date < (select as_of - 60 from run_info)")
        tables = connection.sql(
            "select table_name from duckdb_columns() where column_name = 'store_id'"
        )
        for (table,) in tables.fetchall():
            connection.execute(
                f"insert into {table} select given.* replace (store_id || '-' || copy as store_id) "
                f"from {table} as given, range(1, {copies}) as copies (copy) "
                "where store_id is not null"
            )
        return connection.sql(count).fetchall()[0][0]


def seconds_to_open(browser: Browser, path: Path) -> float:
    """From an empty tab until the first page's chart is drawn."""
    with browser.new_context() as context:
        page = context.new_page()
        started = time.perf_counter()
        page.goto(path.as_uri(), timeout=0)
        page.wait_for_selector(".chart .trace", state="attached", timeout=0)
        return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="the demo's results")
    parser.add_argument("--series", type=int, default=10_000)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        series = enlarged(args.out / PUBLISHED, folder / PUBLISHED, args.series)
        pages = {"demo": folder / "demo.html", f"{series:,} series": folder / "large.html"}
        settings = {"report_workbook": False, "report_series_limit": 10 * args.series}
        for source, path in zip((args.out, folder), pages.values(), strict=True):
            report.write(source / PUBLISHED, path, settings)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        # The two take turns, so that other work on the machine slows both alike.
        rounds = [
            [seconds_to_open(browser, path) for path in pages.values()] for _ in range(_OPENINGS)
        ]
        medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
        for (label, path), seconds in zip(pages.items(), medians, strict=True):
            print(f"{label}: {path.stat().st_size / 1e6:.1f} MB, opens in {seconds:.2f} s")
        print(f"Ratio: {medians[1] / medians[0]:.2f}")


if __name__ == "__main__":
    main()
