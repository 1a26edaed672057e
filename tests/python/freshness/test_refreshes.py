"""What a refresh builds and publishes after each thing that a user may do, with the real dbt."""

import shutil
import subprocess
import sys

import duckdb
import numpy as np
import pandas as pd
import pytest

import any_input
import forking
import shikomi
from any_input import ITEMS, LAST_DAY
from driving import query
from shikomi.warehouse import PUBLISHED, WAREHOUSE

pytestmark = pytest.mark.slow

DAYS = pd.date_range(end=LAST_DAY, periods=91)
# Unlike a time, this does not vary. Raise it only for a model that every shop needs every night.
MOST_NODES_A_NIGHT = 129
# Runs the command with a model that finds no memory.
FULL = """
import duckdb, sys
from shikomi import decisions
from shikomi.cli import main

def full(*_):
    raise duckdb.OutOfMemoryException("full")

decisions.Policy.from_settings = full
sys.exit(main(sys.argv[1:]))
"""


class Site:
    """A shop with three items and daily totals."""

    def __init__(self, folder, minute=0):
        self.data, self.out, self.minute = folder / "data", folder / "out", minute

    def write(self, file, *lines):
        self.minute += 1
        any_input.write(self.data / file, "".join(f"{line}\n" for line in lines), self.minute)

    def sell(self, file, days):
        rng = np.random.default_rng(len(days))
        lines = (f"{item},{day:%F},{rng.poisson(20)}" for day in days for item in ITEMS)
        self.write(file, "item_id,sold_at,quantity", *lines)

    def override(self, quantity):
        self.write("overrides.csv", "item_id,date,quantity", f"bun,2025-05-30,{quantity}")

    def run(self, *options):
        ran = forking.run(self.data, self.out, *options)
        assert ran.code == 0, ran.said
        return ran

    def planned(self, item="bun"):
        rows = f"from production_plan where item_id = '{item}' and date = '2025-05-30'"
        return query(self.out, rows)["quantity"].item()

    def stale(self):
        return set(query(self.out, "from run_notes where code = 'method_stale'")["method"])


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The first build. Each test gets a copy in the same place, so that dbt keeps its parse."""
    folder = tmp_path_factory.mktemp("refreshes")
    site = Site(folder / "site")
    site.sell("sales/a.csv", DAYS)
    site.run()
    return shutil.copytree(folder / "site", folder / "built")


@pytest.fixture
def site(built):
    shutil.rmtree(built.with_name("site"))
    return Site(shutil.copytree(built, built.with_name("site")), minute=1)


def test_nothing_new_starts_no_dbt_unless_a_published_file_is_missing(site):
    ran = site.run()
    assert ran.nodes == []
    assert "nothing new" in ran.said
    assert site.run("--only", "plan").nodes == []
    (site.out / "report.html").unlink()
    assert 0 < len(site.run().nodes) < 10
    assert (site.out / "report.html").exists()


def test_a_night_builds_only_what_the_shop_has(site):
    site.sell("sales/b.csv", [LAST_DAY + pd.Timedelta(days=1)])
    nodes = site.run().nodes
    assert "production_plan" in nodes
    assert not {"hourly_models", "today_items", "waste_models", "stg_recipes"} & set(nodes)
    assert len(nodes) <= MOST_NODES_A_NIGHT


def test_an_override_builds_the_plan_and_not_the_forecast(site):
    site.override(7)
    assert not {"daily_boosters", "driver_models", "item_days"} & set(site.run().nodes)
    assert site.planned() == 7


def test_a_corrected_expiry_date_reaches_the_plan(site):
    site.write("items.csv", "item_id,shelf_life_days", "cake,3")
    made = []
    for expires_on in ("2025-05-31", "2025-05-29"):
        count = f"cake,2025-05-29 20:00,60,{expires_on}"
        site.write("stock.csv", "item_id,counted_at,quantity,expires_on", count)
        site.run("--only", "plan")
        made.append(site.planned("cake"))
    assert made[0] == 0 < made[1]


def test_a_method_that_is_left_out_is_called_stale_whatever_its_as_of(site):
    site.override(7)
    said = site.run("--only", "drivers").said
    # An override is nothing to the other methods of a shop without times of sale.
    assert site.stale() == {"plan"}
    assert "Kept       plan:" in said
    site.run()
    assert (site.stale(), site.planned()) == (set(), 7)


def test_stockouts_reach_the_drivers_and_a_what_if_stays_in_no_model(site):
    site.write("stockouts.csv", "item_id,started_at,ended_at", "bun,2025-05-10,2025-05-22")
    assert "driver_models" in site.run().nodes
    assert "stockout_tests" in site.run("--only", "relations", "--set", "as_of=2025-04-25").nodes
    assert "stockout_tests" in site.run("--only", "plan").nodes


def test_any_run_finishes_the_work_of_a_killed_one(site):
    site.write("calendar.csv", "date,kind", "2025-05-05,event")
    assert forking.run(site.data, site.out, "--only", "drivers", killed_at=5).code < 0
    site.override(7)
    site.run("--only", "plan")
    assert site.planned() == 7
    assert not site.stale() & {"plan", "drivers"}


def test_a_failed_fit_is_tried_again_by_the_same_command(site):
    with duckdb.connect(site.out / WAREHOUSE) as connection:
        connection.execute("update driver_models set note = 'fit_store failed'")
    assert "driver_models" in site.run().nodes
    assert query(site.out, "select note from driver_models", WAREHOUSE)["note"].isna().all()


def test_a_table_that_was_dropped_is_built_again(site):
    with duckdb.connect(site.out / WAREHOUSE) as connection:
        connection.execute("drop table hourly_forecast")
    assert "hourly_forecast" in site.run().nodes


def test_nothing_is_published_under_empty_and_the_next_run_is_right(site):
    before = site.planned()
    empty = ("build", "--empty", "--select", "production_plan", "daily_sales", "item_days")
    for arguments in (empty, ("build", "--select", "run_info")):
        ran = forking.dbt(*arguments, data=site.data, out=site.out)
        assert "not publish" in ran.said
        assert site.planned() == before
    site.run()
    assert site.planned() == before
    assert len(query(site.out, "from daily_sales")) == len(DAYS) * len(ITEMS)


def test_the_summary_has_what_the_user_must_do_and_leaves_the_rest_to_run_notes(site):
    site.write("capacity.csv", "component_id,quantity", "bun,5")
    site.write("oders.csv", "item_id,date,quantity")
    site.run()
    (site.data / "capacity.csv").unlink()
    said = site.run().said
    assert "capacity.csv has left the data folder" in said
    assert "oders.csv" in said
    assert "Prophet" not in said
    assert "no_prophet" in set(query(site.out, "from run_notes")["code"])


def test_a_workbook_that_is_no_longer_asked_for_is_removed(site):
    assert "report.xlsx" in site.run("--set", "report_workbook=true").said
    assert "report.xlsx" not in site.run().said
    assert not (site.out / "report.xlsx").exists()


def test_a_new_warehouse_leaves_no_file_of_the_old_one_s_tables(site):
    (site.out / WAREHOUSE).unlink()
    site.run("--only", "drivers")
    assert set(shikomi.Tables(site.out)) == set(query(site.out, "show tables")["name"])
    assert "production_plan" not in shikomi.Tables(site.out)


def test_a_notebook_that_has_the_database_open_gets_the_new_tables(site):
    with duckdb.connect(site.out / PUBLISHED, read_only=True):
        site.override(333)
        site.run()
        assert shikomi.Tables(site.out)["production_plan"]["quantity"].max() == 333


def test_input_that_a_model_refuses_ends_with_its_message_and_holds_nothing_back(site):
    site.write("stores.csv", "store_id,country", "store,Narnia")
    ran = forking.run(site.data, site.out)
    assert ran.code == 2
    assert ran.said.splitlines()[-1].startswith('stores: store store has the country "NARNIA"')
    site.write("stores.csv", "store_id,country", "store,JP")
    assert "driver_models" not in site.run("--only", "hourly").nodes


def test_too_little_memory_is_named(site):
    site.override(7)
    command = [sys.executable, "-c", FULL, "run", site.data, "--out", site.out]
    ran = subprocess.run(command, capture_output=True, text=True, check=False)
    assert ran.returncode == 1
    assert "memory_limit=8GB" in ran.stderr
