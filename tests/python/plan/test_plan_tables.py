"""From files to the plan: awkward series, the settings, and what a forecast may rest on."""

import numpy as np
import pandas as pd
import pytest

from shikomi import plan as method
from shikomi.demo import shops
from shikomi.demo.world import World
from shikomi.settings import PlanSettings
from shop import Shop

END = pd.Timestamp("2025-05-31")
DATES = pd.date_range(end=END, periods=240)
CLOSED = END + pd.Timedelta(days=4)
KEYS = ["store_id", "item_id", "date"]


def sales(store_id, item_id, mean, dates=DATES):
    quantity = np.random.default_rng(len(item_id + store_id)).poisson(mean, len(dates))
    rows = pd.DataFrame({"item_id": item_id, "sold_at": dates, "quantity": quantity})
    return rows[quantity > 0].assign(store_id=store_id)


def inputs():
    weekdays = DATES[DATES.day_of_week < 6]
    rows = [
        sales("A", "loaf", 100),
        sales("A", "young", 30, DATES[-21:]),
        sales("A", "rare", 0.15),
        sales("A", "gone", 20, DATES[:100]),
        sales("A", "salad", 40).eval("quantity = quantity / 16"),
        sales("B", "loaf", np.where(weekdays.day_of_week == 5, 90, 45), weekdays),
        sales("late", "loaf", 60, DATES[:-3]),
    ]
    return {
        "sales": pd.concat(rows),
        "items": pd.DataFrame(
            [("loaf", 100, 20, 12, None), ("next", None, None, None, END + pd.Timedelta(days=8))],
            columns=["item_id", "price", "cost", "batch_size", "launched_on"],
        ),
        "calendar": pd.DataFrame([{"store_id": "A", "date": CLOSED, "kind": "closed"}]),
    }


def planned(shop):
    rows = shop.table("demand_forecast").merge(shop.table("production_plan"))
    return rows.set_index(KEYS).sort_index()


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    return Shop(tmp_path_factory.mktemp("plan")).load(inputs())


@pytest.fixture(scope="module")
def plan(shop):
    return planned(shop)


@pytest.mark.parametrize(
    ("series", "mean", "tolerance"),
    [
        (("A", "loaf"), 100, 0.05),
        (("A", "young"), 30, 0.15),
        (("A", "rare"), 0.15, 0.7),
        (("A", "salad"), 2.5, 0.1),
        (("late", "loaf"), 60, 0.07),
    ],
)
def test_each_kind_of_series_is_forecast_near_its_mean(plan, series, mean, tolerance):
    days = plan.loc[series]
    assert len(days) == 30
    assert days.loc[days["is_open"], "forecast"].mean() == pytest.approx(mean, rel=tolerance)
    assert (days[["forecast", "p10", "quantity"]] >= 0).all(axis=None)


def test_closed_days_get_nothing_and_spoil_no_other(plan):
    assert (plan.xs(("A", CLOSED), level=[0, 2])[["forecast", "quantity"]] == 0).all(axis=None)
    days = plan.loc["B", "loaf"]
    by_weekday = days.groupby(days.index.day_of_week)["forecast"].mean()
    assert by_weekday.tolist() == pytest.approx([45] * 5 + [90, 0], rel=0.12)


def test_quantities_come_in_batches_and_follow_the_margin(plan):
    loaves, salad = plan.loc["A", "loaf"].query("is_open"), plan.loc["A", "salad"].query("is_open")
    assert set(loaves["quantity"] % 12) == {0}
    assert set(loaves["service_level"]) == {0.8}
    assert set(salad["service_level"]) == {0.7}
    assert salad["quantity"].between(2.3, 3.2).all()
    assert set(plan.loc[("A", "rare"), "quantity"]) == {0}


def test_an_item_that_launches_next_week_is_planned_from_that_day(plan):
    days = plan.xs("next", level="item_id").reset_index()
    assert days["date"].min() == END + pd.Timedelta(days=8)
    assert (days.query("is_open")["quantity"] > 0).all()


def test_notes_say_what_was_left_out_or_assumed(shop, plan):
    assert "gone" not in plan.index.unique("item_id")
    for words in ("Not forecast: last sold on 2025-01-11", "on Sundays", "No Prophet forecast"):
        assert words in shop.notes("plan_notes")


def test_accuracy_equals_that_worked_out_from_the_backtest(shop):
    days = shop.table("forecast_backtest").query("store_id == 'A' and item_id == 'loaf'")
    accuracy = shop.table("forecast_accuracy").set_index(["store_id", "item_id", "model"])
    own = accuracy.loc["A", "loaf", "ensemble"]
    assert own["bias"] == pytest.approx(days["forecast"].sum() / days["actual"].sum() - 1, abs=1e-6)
    assert own["coverage_80"] == days["actual"].between(days["p10"], days["p90"]).mean()
    assert own["wape"] < accuracy.loc[("A", "loaf", "seasonal_naive"), "wape"]


def test_later_sales_move_no_forecast_from_an_earlier_day(tmp_path):
    as_of, given = END - pd.Timedelta(days=10), inputs()
    is_later = given["sales"]["sold_at"] > as_of
    changed = given["sales"].assign(quantity=lambda rows: rows["quantity"].mask(is_later, 999))
    without, with_later = (
        planned(Shop(tmp_path / str(number)).load(given | {"sales": rows}, as_of=f"{as_of:%F}"))
        for number, rows in enumerate([given["sales"][~is_later], changed])
    )
    pd.testing.assert_frame_equal(without, with_later, check_exact=True)


def test_a_backtest_does_not_see_its_own_days(shop, tmp_path):
    given = inputs()
    is_last = given["sales"]["sold_at"] > END - pd.Timedelta(days=20)
    given["sales"]["quantity"] *= 1 + is_last
    before, after = (
        each.table("candidate_backtests")
        .drop(columns="fingerprint")
        .query("is_rolling")
        .set_index(KEYS)
        .sort_index()
        for each in (shop, Shop(tmp_path).load(given))
    )
    assert not before.pop("actual").equals(after.pop("actual"))
    pd.testing.assert_frame_equal(before, after, check_exact=True)


def test_a_refresh_scores_with_stored_models_and_retraining_equals_one_load(plan, tmp_path):
    given, shop = inputs(), Shop(tmp_path)
    shop.load(given | {"sales": given["sales"].query("sold_at < @END")}).build("forecast_history")
    shop.log_forecasts()
    history = shop.load(given).table("forecast_history")
    for name in ("daily_boosters", "daily_store_models", "daily_ensemble"):
        assert not shop.table(name)["is_refitted"].any()
    known = history.dropna(subset="actual").query("store_id == 'A' and item_id == 'loaf'")
    assert known["actual"].tolist() == [given["sales"]["quantity"].iloc[len(DATES) - 1]]
    pd.testing.assert_frame_equal(planned(shop.load(retrain=True)), plan, check_exact=True)


def test_backtests_last_as_long_as_their_models_whatever_the_policy(tmp_path):
    given, shop = inputs(), Shop(tmp_path)
    earlier = given | {"sales": given["sales"].query("sold_at < @END")}
    first = shop.load(earlier).table("candidate_backtests")
    kept = shop.load(given, plan_policy="waste_capped").table("candidate_backtests")
    pd.testing.assert_frame_equal(kept, first, check_exact=True)
    renewed = shop.load(retrain_after_days=1).table("candidate_backtests")
    assert (first["date"].max(), renewed["date"].max()) == (DATES[-2], DATES[-1])


def test_a_failed_backtest_is_noted_and_leaves_a_plan(tmp_path, monkeypatch):
    def fail(*_):
        raise ValueError("planted")

    monkeypatch.setattr("shikomi.plan.backtests._backtest", fail)
    shop = Shop(tmp_path).load(inputs())
    assert planned(shop).loc["A", "loaf"].query("is_open")["forecast"].min() > 0
    assert shop.table("forecast_backtest").empty
    assert "backtest_candidates failed (ValueError: planted)" in shop.notes("plan_notes")


def test_the_papers_method_is_selectable(tmp_path):
    paper = {"forecast_model": "prophet", "demand_distribution": "normal"}
    shop = Shop(tmp_path).load(inputs(), plan_policy="shortage_capped", **paper)
    plan = planned(shop).query("is_open")
    loaves = plan.loc["A", "loaf"]
    assert set(loaves["model"]) == {"prophet"}
    np.testing.assert_allclose(
        loaves["p90"], loaves["forecast"] + 1.28155 * loaves["sd"], rtol=1e-4
    )
    assert (plan["quantity"] == plan["quantity_shortage_capped"]).all()
    assert (plan["expected_shortage"] <= 0.01 * plan["quantity"] + 1e-6).all()


@pytest.mark.parametrize("days", [1, 3])
def test_the_first_days_of_a_shop_give_a_plan(tmp_path, days):
    rows = sales("A", "loaf", 100, DATES[-days:]).drop(columns="store_id")
    shop = Shop(tmp_path).load({"sales": rows})
    assert planned(shop)["forecast"].between(70, 130).all()
    assert "too little history" in shop.notes("plan_notes")


def test_demand_is_corrected_for_sold_out_hours(tmp_path):
    simulated = shops.simulate(World(days=120), supply=0.8)
    days = Shop(tmp_path).load(simulated.inputs).table("item_day_demand")
    days = days.merge(simulated.truth, on=KEYS, suffixes=("", "_true"))
    assert days["quantity"].sum() < 0.85 * days["demand_true"].sum()
    assert days["demand"].sum() == pytest.approx(days["demand_true"].sum(), rel=0.03)


def test_one_pooled_model_can_score_a_store_s_backtests(shop, plan):
    rows = shop.connection.sql("from candidate_backtests where store_id = 'A'").to_arrow_table()
    for pooled in (method.fit_pooled(rows, PlanSettings()), None):
        scored = method.backtest_store(pooled, rows, PlanSettings()).to_pandas()
        assert scored.query("item_id == 'loaf'")["p50"].mean() == pytest.approx(100, rel=0.1)
