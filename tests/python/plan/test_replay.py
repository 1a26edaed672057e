"""The replay and the backtests: what they may know, what they score, and what they warn of."""

import json

import numpy as np
import pandas as pd
import pytest

from driving import ROOT
from shikomi import plan
from shikomi.plan.candidates import Fit
from shikomi.plan.stores import StoreModel
from shikomi.settings import PlanSettings
from shop import Shop

DATES = pd.date_range(end="2025-05-31", periods=130)
END = DATES[-1]
KEYS = ["store_id", "item_id", "origin", "date"]
SETTINGS = {"backtest_folds": 2}


def inputs():
    """Twelve steady items, one that is dropped, and one that starts ten days before the end."""
    rng = np.random.default_rng(0)
    weekend = np.where(DATES.day_of_week >= 5, 1.4, 1)
    spells = {f"i{mean}": (mean, slice(None)) for mean in range(20, 140, 10)}
    spells |= {"dropped": (40, slice(-45)), "young": (30, slice(-10, None))}
    sales = pd.concat(
        pd.DataFrame(
            {"item_id": item, "sold_at": DATES[days], "quantity": rng.poisson(mean * weekend[days])}
        )
        for item, (mean, days) in spells.items()
    )
    items = pd.DataFrame({"item_id": ["i20", "i30"], "price": 5, "cost": 2, "lead_days": [0, 3]})
    return {"sales": sales.reset_index(drop=True), "items": items}


def replayed(shop):
    columns = ["forecast", "p10", "p50", "p90", "quantity", "four_week_mean"]
    return shop.table("replay_forecasts").set_index(KEYS).sort_index()[columns]


def warnings(shop):
    return shop.table("plan_notes").query("kind == 'warning'")["code"].tolist()


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    return Shop(tmp_path_factory.mktemp("replay")).load(inputs(), **SETTINGS)


@pytest.fixture(scope="module")
def busier_shop(tmp_path_factory):
    """The same, but that trade grows by a tenth a day through the last week."""
    given = inputs()
    days = (given["sales"]["sold_at"] - DATES[-8]).dt.days.clip(lower=0)
    given["sales"]["quantity"] = (given["sales"]["quantity"] * 1.1**days).round().astype(int)
    return Shop(tmp_path_factory.mktemp("busier")).load(given, **SETTINGS)


def test_later_sales_leave_earlier_replayed_quantities_as_they_were(shop, busier_shop):
    before, after = replayed(shop), replayed(busier_shop)
    earlier = f"origin <= '{DATES[-8]}'"
    assert len(before.query(earlier)) > 1000
    pd.testing.assert_frame_equal(before.query(earlier), after.query(earlier), check_exact=True)
    assert after["quantity"].sum() > before["quantity"].sum()


def test_nightly_runs_agree_with_one_replay_and_only_extend_their_own(shop, tmp_path):
    given, nightly, published, first_replay = inputs(), Shop(tmp_path), [], None
    for as_of in DATES[-5:-1]:
        nightly.load(
            given | {"sales": given["sales"][given["sales"]["sold_at"] <= as_of]}, **SETTINGS
        )
        planned = nightly.table("planned_days")
        published.append(
            planned[planned["is_offered"] & (planned["date"] == planned["date"].min())]
        )
        latest = replayed(nightly)
        first_replay = latest if first_replay is None else first_replay
    shared = first_replay.index.intersection(latest.index)
    assert len(shared) > 1000
    pd.testing.assert_frame_equal(first_replay.loc[shared], latest.loc[shared], check_exact=True)

    from_runs = nightly.table("plan_replay").query("is_from_run")
    assert set(from_runs["date"]) == set(DATES[-4:-1])

    days = shop.table("replay_forecasts").query("horizon == 1")
    days = days.merge(pd.concat(published), on=["item_id", "date"], suffixes=("", "_live"))
    assert len(days) == 4 * 13
    error, live_error = ((days[p50] - days["demand"]).abs().sum() for p50 in ("p50", "p50_live"))
    assert error == pytest.approx(live_error, rel=0.1)
    assert (days["p50"] - days["p50_live"]).abs().sum() < 0.03 * days["demand"].sum()


def test_a_quantity_is_fixed_lead_days_ahead_beside_the_four_week_mean(shop):
    sold = inputs()["sales"].query("item_id == 'i30'").set_index("sold_at")["quantity"]
    day = shop.table("plan_replay").query("item_id == 'i30' and date == @END").set_index("policy")
    decided = replayed(shop).droplevel("store_id").loc["i30", END - pd.Timedelta(days=4), END]
    assert day.loc["plan", "quantity"] == decided["quantity"]
    made = round(1.1 * sold[DATES[[-8, -15, -22, -29]]].mean())
    assert day.loc["four_week_mean", "quantity"] == made
    assert day.loc["four_week_mean", "profit"] == 5 * min(made, sold[END]) - 2 * made


def test_backtests_score_what_a_run_would_have_planned_and_the_rest_as_zero(shop):
    days = shop.table("forecast_backtest")
    young, dropped = (days[days["item_id"] == item] for item in ("young", "dropped"))
    assert young["forecast"].tolist() == [0] * 10
    # The first fold began while the item still sold, and the second after it had stopped.
    assert dropped["date"].tolist() == DATES[-60:-30].tolist()
    assert (dropped["forecast"] > 20).all()
    assert dropped["actual"].tolist()[-15:] == [0] * 15


def test_accuracy_by_horizon_equals_that_worked_out_from_the_replay(shop):
    days = shop.table("replay_forecasts").query("horizon == 1 and date <= @END")
    accuracy = shop.table("horizon_accuracy").set_index("horizon")
    assert accuracy.index.tolist() == [1, 2, 3, 7]
    wape = (days["p50"] - days["demand"]).abs().sum() / days["demand"].sum()
    assert accuracy.loc[1, "wape"] == pytest.approx(wape)
    assert wape < accuracy.loc[1, "four_week_median_wape"]


def test_drift_is_warned_of_where_there_is_some(shop, busier_shop):
    assert warnings(shop) == []
    assert warnings(busier_shop) == ["forecast_too_low"]


def test_a_plan_that_loses_to_the_four_week_mean_is_warned_of(busier_shop):
    busier_shop.build("replay_checks")
    checks = busier_shop.render((ROOT / "models/plan/replay/replay_checks.sql").read_text("utf-8"))
    busier_shop.connection.begin()
    busier_shop.connection.execute(
        "update replay_choices set quantity = 2 * quantity where policy = 'plan'"
    )
    is_behind = busier_shop.query(checks)["is_behind"].tolist()
    busier_shop.connection.rollback()
    assert is_behind == [True]


def test_sql_reads_what_a_stored_model_holds(shop):
    model = json.loads(shop.table("daily_store_models")["model"][0])
    assert set(model) == set(StoreModel.__annotations__)
    assert set(model["fits"][0]) == set(Fit.__annotations__) >= {"prophet"}
    assert set(shop.table("daily_store_models")["prophet_items"][0]) == set(
        model["fits"][0]["prophet"]
    )


def test_fit_store_gives_the_fits_and_the_backtests_of_the_dag_in_one_call(shop):
    def rows(sql):
        return shop.connection.sql(sql).to_arrow_table()

    backtests = shop.table("candidate_backtests")
    model = plan.fit_store(
        rows("from series_days where not is_future"),
        PlanSettings(**SETTINGS),
        rows("from backtest_origins"),
        rows("from boosting_features where purpose = 'backtest'"),
        rows("from daily_boosters where fold = 'backtest'"),
    )
    own = pd.DataFrame(json.loads(json.dumps(model))["backtests"])
    assert set(backtests.columns) - {"store_id", "note", "fingerprint"} == (
        set(own.rename(columns={"day": "date"}))
    )
    assert backtests["smoothing"].notna().all()
    own = own.assign(
        origin=pd.to_datetime(own["origin"], unit="D"), date=pd.to_datetime(own["day"], unit="D")
    )
    both = own.merge(backtests, on=KEYS[1:])
    assert len(both) == len(own) == len(backtests) > 0
    assert both["smoothing_x"].tolist() == pytest.approx(both["smoothing_y"].tolist())


def test_a_cost_that_comes_from_a_recipe_is_replayed_when_it_changes(tmp_path):
    def with_flour_at(cost):
        return {
            "sales": inputs()["sales"].query("item_id == 'i20'"),
            "items": pd.DataFrame({"item_id": ["i20"], "price": 10}),
            "recipes": pd.DataFrame({"item_id": ["i20"], "component_id": "flour", "quantity": 1}),
            "components": pd.DataFrame({"component_id": ["flour"], "cost": cost}),
        }

    kept = Shop(tmp_path / "kept").load(with_flour_at(3), **SETTINGS)
    cheap = kept.table("plan_replay")
    dear = kept.load(with_flour_at(9), **SETTINGS).table("plan_replay")
    assert not dear.equals(cheap)
    assert dear.equals(
        Shop(tmp_path / "new").load(with_flour_at(9), **SETTINGS).table("plan_replay")
    )
