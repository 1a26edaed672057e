"""A warehouse of the released code under today's, and today's under changed code."""

import io
import os
import shutil
import subprocess
import sys
import tarfile
from types import SimpleNamespace

import duckdb
import numpy as np
import pandas as pd
import pytest

from driving import ROOT, copy_project, dbt, query
from outside import lacking, program
from shikomi import warehouse

FORMAT_1 = "f1312db"
DATES = pd.date_range("2025-01-01", periods=72)
LOGS = ("forecast_history", "load_log")
# Ends the process at once, as a power cut would, when the named function has done its work.
KILLED = """
import importlib, os, sys
from shikomi.cli import main
module = importlib.import_module(sys.argv[1])
function = getattr(module, sys.argv[2])
setattr(module, sys.argv[2], lambda *arguments: (function(*arguments), os._exit(9)))
main(sys.argv[3:])
"""


def run(project, data, out, *options, start=("-m", "shikomi"), **environment):
    """`shikomi run` with the code in `project`."""
    command = [sys.executable, *start, "run", data, "--out", out, "--workers", "1", *options]
    env = os.environ | {"PYTHONPATH": str(project / "python_udfs")} | environment
    return subprocess.run(command, env=env, capture_output=True, text=True, check=False)


def succeeded(result):
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def write_days(data, name, dates):
    hours = pd.DatetimeIndex([day + pd.Timedelta(hours=h) for day in dates for h in range(9, 13)])
    rng = np.random.default_rng(len(dates))
    sales = pd.concat(
        pd.DataFrame({"item_id": item, "sold_at": hours, "quantity": rng.poisson(mean, len(hours))})
        for item, mean in (("loaf", 20), ("bun", 8))
    )
    (data / "sales").mkdir(parents=True, exist_ok=True)
    sales.to_csv(data / "sales" / name, index=False)


def released_code(folder):
    archive = subprocess.run(
        [program("git"), "archive", FORMAT_1], cwd=ROOT, capture_output=True, check=False
    )
    if archive.returncode:
        lacking(f"this checkout lacks the released commit {FORMAT_1}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def format_of(out):
    return query(out, "from shikomi_ledger.format", warehouse.WAREHOUSE).iat[0, 0]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """An output folder of format 1, upgraded after two killed attempts, and a new one beside it."""
    root = tmp_path_factory.mktemp("upgrade")
    data, out, fresh = root / "data", root / "out", root / "Shop #2" / "out"
    write_days(data, "winter.csv", DATES[:50])
    write_days(data, "spring.csv", DATES[50:-2])
    succeeded(run(released_code(root / "old"), data, out))
    shutil.rmtree(root / "old")
    history = query(out, "from forecast_history order by all")

    write_days(data, "next.csv", DATES[-2:-1])
    project = copy_project(root / "new")
    succeeded(run(project, data, fresh, DBT_TARGET="prod"))
    (data / "sales/winter.csv").unlink()

    formats = []
    for place in ("shikomi.loading.migrations _move_forecast_log", "shikomi.loading.paths save"):
        killed = run(project, data, out, "--only", "hourly", start=("-c", KILLED, *place.split()))
        assert killed.returncode == 9
        formats.append(format_of(out))
    succeeded(run(project, data, out, "--only", "today"))
    return SimpleNamespace(**locals())


def test_a_killed_migration_leaves_the_old_format_whole(site):
    assert site.formats == [1, warehouse.FORMAT_VERSION]


def test_no_row_of_the_forecast_history_is_lost(site):
    history = query(site.out, "from forecast_history order by all")
    kept = history[history["as_of"] == DATES[-3]][site.history.columns.drop("actual")]
    pd.testing.assert_frame_equal(kept, site.history.drop(columns="actual"))
    assert len(kept) == 60
    assert set(history["as_of"]) == set(DATES[-3:-1])


def test_the_other_tables_equal_a_new_warehouse_s(site):
    names = {path.stem for path in (site.fresh / "tables").iterdir()}
    assert names == {path.stem for path in (site.out / "tables").iterdir()}
    for name in sorted(names - set(LOGS)):
        upgraded, new = (query(out, f"from {name} order by all") for out in (site.out, site.fresh))
        pd.testing.assert_frame_equal(upgraded, new, obj=name)
    assert query(site.out, "from daily_sales")["date"].nunique() == len(DATES) - 1


def test_a_method_that_is_left_out_keeps_its_own_date_and_policy(site, tmp_path):
    data, out = shutil.copytree(site.data, tmp_path / "data"), tmp_path / "out"
    shutil.copytree(site.out, out)
    write_days(data, "last.csv", DATES[-1:])
    said = succeeded(
        run(site.project, data, out, "--only=hourly", "--set=plan_policy=waste_capped")
    )
    [info] = query(out, "from run_info").to_dict("records")
    assert (info["as_of"], info["hourly_as_of"], info["plan_as_of"]) == tuple(DATES[[-1, -1, -2]])
    assert info["plan_policy"] == "least_cost"
    assert f"plan: These results rest on sales up to {DATES[-2]:%F}" in said


@pytest.fixture(scope="module")
def copies(site, tmp_path_factory):
    """A project and an output folder to change. Tests share them, so dbt parses only once."""
    root = tmp_path_factory.mktemp("copies")
    return copy_project(root / "project"), shutil.copytree(site.out, root / "out")


def test_a_retry_that_fails_a_test_holds_back_publishing_and_the_forecast_log(site, copies):
    project, out = copies
    places = {"data": site.data, "out": out, "project": project}
    source, mart = (
        project / f"models/{name}.sql" for name in ("common/item_list", "marts/common/item_details")
    )
    sound, published = source.read_text("utf-8"), (out / "shikomi.duckdb").stat().st_mtime_ns
    with duckdb.connect(out / warehouse.WAREHOUSE) as connection:
        connection.execute("delete from shikomi_ledger.forecast_log where as_of = ?", [DATES[-2]])

    source.write_text("select error('broken')", "utf-8")
    assert dbt("build", "--select", "item_list", "item_details", **places).returncode == 1
    source.write_text(sound, "utf-8")
    mart.write_text(f"select twice.* from ({mart.read_text('utf-8')}) as twice, range(2)", "utf-8")
    assert dbt("retry", **places).returncode == 1
    assert "did not publish" in succeeded(dbt("build", "--select", "run_info", **places))
    assert (out / "shikomi.duckdb").stat().st_mtime_ns == published
    logged = query(out, "from shikomi_ledger.forecast_log", warehouse.WAREHOUSE)
    assert set(logged["as_of"]) == {DATES[-3]}


def test_a_plain_run_follows_a_change_of_logic_and_then_of_columns(site, copies):
    project, out = copies
    hours, days = (project / f"models/common/item_{span}.sql" for span in ("hours", "days"))
    sold = query(out, "from daily_sales")["quantity"].sum()

    def run_and_read(path, old, new):
        assert old in path.read_text("utf-8")
        path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")
        selected = ("--select", "item_hours", "item_days")
        succeeded(dbt("run", *selected, data=site.data, out=out, project=project))
        return query(out, "from item_days", warehouse.WAREHOUSE)

    # item_days is incremental too, and must follow a change in the model that it rests on.
    doubled = run_and_read(hours, "sum(sales.quantity)", "sum(2 * sales.quantity)")
    assert doubled["quantity"].sum() == 2 * sold
    widened = run_and_read(days, "    hours.item_id,\n", "    hours.item_id,\n    7 as added,\n")
    assert widened["added"].tolist() == [7] * len(doubled)
