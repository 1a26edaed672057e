"""The demo's factory, against the truth that it was simulated from."""

import pandas as pd
import pytest

from driving import query
from shikomi.demo import launches
from shikomi.demo.world import World


@pytest.fixture(scope="module")
def truth():
    return launches.simulate(World()).truth


def test_item_that_launches_next_week_has_a_plan_from_that_day_and_none_before(demo_out, truth):
    coming = query(demo_out, "from launch_forecast where status = 'upcoming' order by launched_on")
    item, launched_on = coming.loc[0, ["item_id", "launched_on"]]
    assert 0 < (launched_on - World().dates[-1]).days <= 7
    plan = query(demo_out, f"from production_plan where item_id = '{item}' order by date")
    last = query(demo_out, "select max(date) as date from production_plan")["date"][0]
    assert list(plan["date"]) == list(pd.date_range(launched_on, last))
    assert set(plan["store_id"]) == {launches.FACTORY}
    days = plan.merge(truth)
    assert (days["quantity"] / days["mean"]).between(0.75, 1.4).all()


def test_curve_follows_the_truth_before_launch_and_closely_after(demo_out, truth):
    days = query(demo_out, "from launch_days", "warehouse.duckdb").merge(truth)
    errors = (days["forecast"] / days["mean"] - 1).abs().groupby(days["weight"] < 1).mean()
    assert errors[False] < 0.15
    assert errors[True] < 0.05


def test_planners_weights_are_corrected(demo_out):
    weights = query(demo_out, "from criteria_weights order by period").groupby("criterion").last()
    assert (weights["learned_weight"] - launches.TRUE_WEIGHTS).abs().max() < 0.03
    errors = query(demo_out, "from launch_accuracy").set_index("model")["relative_error"]
    assert errors["learned_weights"] < errors["judged_weights"] / 2


def test_the_factorys_first_shipments_are_forecast_as_well_as_in_the_paper(demo_out):
    past = query(demo_out, "from launch_history where item_id like 'N%'")
    assert (past["first_shipment_forecast"] / past["first_shipment"] - 1).abs().mean() < 0.113
