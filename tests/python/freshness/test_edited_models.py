"""Plain dbt on a copy of the project whose models a user edits."""

import shutil
from types import SimpleNamespace

import duckdb
import numpy as np
import pytest

import any_input
from driving import build, copy_project, dbt, query, write_inputs
from releases import succeeded
from shikomi import warehouse

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    root = tmp_path_factory.mktemp("edits")
    data = write_inputs(root / "data", {"sales": any_input.sales(np.random.default_rng(0))})
    build(data, root / "built", "--only", "plan")
    return root


@pytest.fixture
def site(built):
    """New copies for each test. They are always in one place, so that dbt keeps its parse."""
    shutil.rmtree(built / "project", ignore_errors=True)
    out = shutil.copytree(built / "built", built / "out", dirs_exist_ok=True)
    return SimpleNamespace(data=built / "data", out=out, project=copy_project(built / "project"))


def test_a_retry_that_fails_a_test_holds_back_publishing_and_the_forecast_log(site):
    project, out = site.project, site.out
    places = {"data": site.data, "out": out, "project": project}
    source, mart = (
        project / f"models/{name}.sql" for name in ("common/item_list", "marts/common/item_details")
    )
    sound, published = source.read_text("utf-8"), (out / "shikomi.duckdb").stat().st_mtime_ns
    with duckdb.connect(out / warehouse.WAREHOUSE) as connection:
        connection.execute("truncate shikomi_ledger.forecast_log")

    source.write_text("select error('broken')", "utf-8")
    assert dbt("build", "--select", "item_list", "item_details", **places).returncode == 1
    source.write_text(sound, "utf-8")
    mart.write_text(f"select twice.* from ({mart.read_text('utf-8')}) as twice, range(2)", "utf-8")
    assert dbt("retry", **places).returncode == 1
    assert "did not publish" in succeeded(dbt("build", "--select", "run_info", **places))
    assert (out / "shikomi.duckdb").stat().st_mtime_ns == published
    logged = query(out, "from shikomi_ledger.forecast_log", warehouse.WAREHOUSE)
    assert logged.empty


def test_a_plain_run_follows_a_change_of_logic_and_then_of_columns(site):
    project, out = site.project, site.out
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
