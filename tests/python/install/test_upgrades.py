"""A warehouse of each released format under today's, and today's under changed code."""

import re
import shutil
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from driving import copy_project, query
from releases import RELEASES, released_code, run, succeeded
from shikomi import warehouse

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


def write_days(data, name, dates):
    hours = pd.DatetimeIndex([day + pd.Timedelta(hours=h) for day in dates for h in range(9, 13)])
    rng = np.random.default_rng(len(dates))
    sales = pd.concat(
        pd.DataFrame({"item_id": item, "sold_at": hours, "quantity": rng.poisson(mean, len(hours))})
        for item, mean in (("loaf", 20), ("bun", 8))
    )
    (data / "sales").mkdir(parents=True, exist_ok=True)
    sales.to_csv(data / "sales" / name, index=False)


def format_of(out):
    return query(out, "from shikomi_ledger.format", warehouse.WAREHOUSE).iat[0, 0]


@pytest.fixture(
    scope="module", params=[pytest.param(1, marks=pytest.mark.slowest), *list(RELEASES)[1:]]
)
def site(request, tmp_path_factory):
    """An output folder of a released format, upgraded at the third try, and a new one."""
    version, root = request.param, tmp_path_factory.mktemp("upgrade")
    data, out, fresh = root / "data", root / "out", root / "Shop #2" / "out"
    write_days(data, "winter.csv", DATES[:50])
    write_days(data, "spring.csv", DATES[50:-2])
    succeeded(run(released_code(version, root / "old"), data, out))
    shutil.rmtree(root / "old")
    history = query(out, "from forecast_history order by all")

    write_days(data, "next.csv", DATES[-2:-1])
    project = copy_project(root / "new")
    succeeded(run(project, data, fresh, DBT_TARGET="prod"))
    (data / "sales/winter.csv").unlink()

    formats = []
    for place in ("shikomi.loading.migrations _drop_old_models", "shikomi.loading.paths save"):
        killed = run(project, data, out, "--only", "hourly", start=("-c", KILLED, *place.split()))
        assert killed.returncode == 9
        formats.append(format_of(out))
    succeeded(run(project, data, out, "--only", "today"))
    return SimpleNamespace(**locals())


def test_a_killed_migration_leaves_the_old_format_whole(site):
    assert site.formats == [site.version, warehouse.FORMAT_VERSION]


def test_no_row_of_the_forecast_history_is_lost(site):
    history = query(site.out, "from forecast_history order by all")
    kept = history[history["as_of"] == DATES[-3]][site.history.columns.drop("actual")]
    pd.testing.assert_frame_equal(kept, site.history.drop(columns="actual"))
    assert len(kept) == 60
    assert set(history["as_of"]) == set(DATES[-3:-1])


def test_no_relation_of_the_release_is_left_behind(site):
    relations = "select table_name from information_schema.tables where table_schema = 'main'"
    upgraded, new = (query(out, relations, warehouse.WAREHOUSE) for out in (site.out, site.fresh))
    assert set(upgraded["table_name"]) == set(new["table_name"])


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
    assert re.search(f"plan, .*: These results rest on sales up to {DATES[-2]:%F}", said)
