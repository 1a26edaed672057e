"""Whole runs: bad input, kills, a reader that stays open, and dbt's own commands."""

import datetime as dt
import json
import shutil
import signal
import subprocess
import sys

import duckdb
import pyarrow.parquet as pq
import pytest

from driving import copy_project, dbt, query, shikomi

# Runs the command, which kills itself in the middle of a step.
KILLED_RUN = """
import os, signal, sys
from shikomi.cli import main
from shikomi.loading import paths
from shikomi.running import Run

def die(*args, **kwargs):
    os.kill(os.getpid(), signal.SIGKILL)

def die_at_third_table(event, args, moved=[]):
    if event == "os.rename" and str(args[1]).startswith(os.path.join(out, "tables")):
        moved.append(args[1])
        if len(moved) == 3:
            die()

step, data, out = sys.argv[1:]
if step == "loading":
    paths.insert = die
elif step == "training":
    Run.fit = die
else:
    sys.addaudithook(die_at_third_table)
main(["run", data, "--out", out, "--only", "plan", "--workers", "1"])
"""
READER = """
import sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=True)
for _ in sys.stdin:
    print(connection.sql("select sum(quantity) from daily_sales").fetchall()[0][0], flush=True)
"""


class Site:
    """A shop that sells 10 a day, and exports a file at a time."""

    def __init__(self, folder):
        self.data, self.out, self.days = folder / "data", folder / "out", 0
        (self.data / "sales").mkdir(parents=True)

    def export(self, days=1):
        dates = [dt.date(2025, 3, 1) + dt.timedelta(self.days + n) for n in range(days)]
        lines = ["item_id,sold_at,quantity", *(f"A,{date},10" for date in dates)]
        (self.data / "sales" / f"{dates[0]}.csv").write_text("\n".join(lines))
        self.days += days

    def run(self):
        return shikomi("run", self.data, "--out", self.out, "--only", "plan", "--workers", "1")

    def refresh(self):
        result = self.run()
        assert result.returncode == 0, result.stdout + result.stderr

    def published(self):
        """Units in the database and in the Parquet file, once every table has been read."""
        with duckdb.connect(self.out / "shikomi.duckdb", read_only=True) as connection:
            for (name,) in connection.sql("show tables").fetchall():
                connection.table(name).fetchall()
                pq.read_table(self.out / "tables" / f"{name}.parquet")
        in_file = pq.read_table(self.out / "tables" / "daily_sales.parquet")["quantity"]
        return {query(self.out, "from daily_sales")["quantity"].sum(), sum(in_file.to_pylist())}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("site"))
    site.empty_run = site.run()
    site.export(days=21)
    site.refresh()
    return site


def test_an_empty_folder_is_named(site):
    assert site.empty_run.returncode == 2
    assert f"{site.data} holds no sales" in site.empty_run.stderr
    assert "Traceback" not in site.empty_run.stderr


def test_a_missing_column_is_named_and_nothing_is_published(site):
    bad = site.data / "sales" / "bad.csv"
    bad.write_text("item_id,sold_at\nA,2025-03-01\n")
    before = (site.out / "shikomi.duckdb").stat()
    result = site.run()
    bad.unlink()
    assert result.returncode == 2
    assert "sales/bad.csv line 1: there is no column quantity" in result.stderr
    assert "Traceback" not in result.stderr
    assert (site.out / "shikomi.duckdb").stat().st_mtime_ns == before.st_mtime_ns


@pytest.mark.parametrize("step", ["loading", "training", "publishing"])
def test_a_killed_run_loses_nothing_and_the_next_publishes_past_an_open_reader(site, step):
    before = site.days * 10
    site.export()
    command = [sys.executable, "-c", KILLED_RUN, step, site.data, site.out]
    assert subprocess.run(command, check=False).returncode == -signal.SIGKILL
    assert site.published() <= ({before, before + 10} if step == "publishing" else {before})

    command = [sys.executable, "-c", READER, site.out / "shikomi.duckdb"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as reader:
        reader.stdin.write(b"\n")
        reader.stdin.flush()
        seen = reader.stdout.readline()
        site.refresh()
        assert reader.communicate(b"\n")[0] == seen
    assert site.published() == {before + 10}
    first_day = query(site.out, "select min(date) as day from production_plan")["day"][0]
    assert first_day.date() == dt.date(2025, 3, 1) + dt.timedelta(site.days)


def test_archived_files_outlive_a_full_refresh(site, tmp_path):
    out = shutil.copytree(site.out, tmp_path / "out")
    (tmp_path / "data").mkdir()
    result = dbt("run", "-s", "+item_days", "--full-refresh", data=tmp_path / "data", out=out)
    assert result.returncode == 0, result.stdout
    assert query(out, "from item_days", "warehouse.duckdb")["quantity"].sum() == site.days * 10


def test_sales_from_a_model_of_the_users_own_without_a_data_folder(tmp_path):
    project = tmp_path / "project"
    copy_project(project)
    (project / "models" / "till.sql").write_text(
        "select 7 as item_id, date '2025-03-01' + n::int as sold_at, 2 as quantity "
        "from range(5) as days (n)"
    )
    variables = json.dumps({"sales_relation": "{{ ref('till') }}"})
    arguments = ("run", "-s", "+daily_sales", "--vars", variables)
    result = dbt(*arguments, data="", out=tmp_path / "out", project=project)
    assert result.returncode == 0, result.stdout
    assert query(tmp_path / "out", "from daily_sales", "warehouse.duckdb")["quantity"].sum() == 10
