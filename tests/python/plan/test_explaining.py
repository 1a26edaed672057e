"""Following a number: its steps, its parts, and the same number in the replay."""

import numpy as np
import pandas as pd
import pytest

from shop import Shop

DATES = pd.date_range(end="2025-04-24", periods=800)
EVENING = DATES[-9]
KEYS = ["store_id", "item_id", "date"]
PARTS = ["weekday", "season", "weather", "holiday", "promotion"]
SETTINGS = {"country": "DE", "backtest_folds": 2, "boosting_rows": 20_000}
EASTER_SATURDAYS = pd.to_datetime(["2023-04-08", "2024-03-30", "2025-04-19"])
CLOSED = EVENING + pd.Timedelta(days=6)


def inputs():
    """Items whose forecasts take different steps in the week after EVENING."""
    ago = (EVENING - DATES).days
    means = {
        "loaf": 100 * (1 + 0.5 * (ago % 11 == 10)),
        "lamb": 30 * 5 ** DATES.isin(EASTER_SATURDAYS),
        "halved": np.where(ago < 14, 60, 120),
        "paused": 40 * (ago > 8),
        "young": 50 * (ago < 150),
        "slow": 0.4,
    }
    week = np.array([0.8, 0.8, 0.9, 0.9, 1.1, 1.5, 1.0])[DATES.day_of_week]
    rng = np.random.default_rng(0)
    sales = pd.concat(
        pd.DataFrame({"item_id": item, "sold_at": DATES, "quantity": rng.poisson(mean * week)})
        for item, mean in means.items()
    )
    calendar = [
        pd.DataFrame({"item_id": "loaf", "date": DATES[ago % 11 == 10], "kind": "promotion"}),
        pd.DataFrame({"item_id": ["young"], "date": CLOSED, "kind": "closed"}),
    ]
    items = {"item_id": ["loaf", "next"], "batch_size": [6, 1], "launched_on": [None, CLOSED]}
    return {
        "sales": sales[sales["quantity"] > 0],
        "calendar": pd.concat(calendar),
        "items": pd.DataFrame(items),
    }


def evening(folder, **settings):
    return Shop(folder).load(inputs(), as_of=f"{EVENING:%F}", **SETTINGS | settings)


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    return evening(tmp_path_factory.mktemp("explaining"))


@pytest.fixture(scope="module")
def steps(shop):
    return shop.table("forecast_steps").sort_values([*KEYS, "position"])


def test_the_last_step_is_the_forecast_on_each_of_the_first_seven_days(shop, steps):
    week = shop.table("demand_forecast").set_index(KEYS).sort_index()["forecast"]
    week = week[week.index.get_level_values("date") <= EVENING + pd.Timedelta(days=7)]
    assert steps.groupby(KEYS)["forecast"].last().equals(week)
    assert steps["position"].tolist() == (steps.groupby(KEYS).cumcount() + 1).tolist()


def test_the_candidates_and_their_weights_give_the_combined_forecast(steps):
    sums = steps.eval("share = weight * forecast").groupby(KEYS)[["weight", "share"]].sum()
    np.testing.assert_allclose(sums["weight"], 1)
    np.testing.assert_allclose(sums["share"], steps.query("step == 'combined'")["forecast"])
    assert "prophet" in set(steps.query("item_id == 'loaf'")["step"])
    assert "prophet" not in set(steps.query("item_id == 'young'")["step"])


def test_a_step_is_listed_where_it_changes_the_number(steps):
    later = steps[steps["weight"].isna() & (steps["step"] != "combined")]
    taken = later.groupby("item_id")["step"].agg(set)
    assert "loaf" not in taken
    assert taken[["lamb", "halved", "young", "next"]].tolist() == [
        {step} for step in ("lift", "level_shift", "closed", "launch_curve")
    ]
    assert taken["paused"] >= {"restart", "not_offered"}
    lamb = steps.query("item_id == 'lamb' and date == @EASTER_SATURDAYS[-1]")["forecast"]
    assert lamb.tolist()[-2:] == pytest.approx([30 * 1.5, 5 * 30 * 1.5], rel=0.2)


def test_a_named_candidate_has_all_the_weight_and_its_stand_in_is_named(tmp_path):
    steps = evening(tmp_path, forecast_model="prophet").table("forecast_steps").dropna()
    assert set(steps["weight"]) == {1}
    names = steps.groupby("item_id")["step"].agg(set)
    assert names[["loaf", "young"]].tolist() == [{"prophet"}, {"smoothing"}]


def test_an_item_has_one_base_and_the_parts_add_up_from_it(shop):
    parts = shop.table("forecast_parts")
    np.testing.assert_allclose(parts[["level", *PARTS]].sum(axis=1), parts["forecast"], atol=1e-6)
    bases = parts.query("forecast > 0").groupby("item_id")["level"]
    assert set(bases.nunique()) == {1}
    assert bases.first()[["loaf", "lamb"]].tolist() == pytest.approx([100, 30], rel=0.15)
    # After a shift the candidates are only held near the new level.
    assert bases.first()["halved"] == pytest.approx(60, rel=0.2)
    loaf = parts.query("item_id == 'loaf'").set_index("date")
    assert loaf.loc["2025-04-26", "weekday"] == pytest.approx(50, rel=0.2)
    assert loaf.loc[EVENING + pd.Timedelta(days=1), "promotion"] == pytest.approx(45, rel=0.25)
    feast = parts.query("item_id == 'lamb' and date == @EASTER_SATURDAYS[-1]").iloc[0]
    assert feast["holiday"] > 0.7 * (feast["forecast"] - feast["level"])


def test_a_replayed_day_equals_the_live_plan_of_the_evening_before(tmp_path):
    """A later run, which has seen the days since, replays that evening with its models."""
    shop = evening(tmp_path)
    live = shop.table("planned_days").query("is_offered and item_id != 'next'")
    models = ["daily_store_models", "daily_boosters", "candidate_backtests", "daily_ensemble"]
    shop.connection.execute(
        "delete from daily_boosters where fold = 'backtest'; "
        "update daily_boosters set fold = 'backtest'"
    )
    shop.begin_run(["ledger", *models], data_dir=str(shop.data), **SETTINGS)
    replayed = shop.table("replayed_days").query("origin == @EVENING and is_offered")
    assert not replayed["is_from_run"].any()

    both = replayed.merge(live, on=KEYS, suffixes=("", "_live"))
    assert len(both) == len(replayed) == 5 * 4
    assert both["lift"].max() > 3
    for name in ("forecast", "p10", "p50", "p90", "quantity"):
        np.testing.assert_allclose(both[name], both[f"{name}_live"], rtol=1e-9)
