"""From files to what the forecast learns from, against the truth of a simulated chain."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

from shikomi.demo import shop_year
from shikomi.demo.world import World
from shop import Shop

KEYS = ["store_id", "item_id", "date"]
END = pd.Timestamp("2024-06-20")


def simulate(end, days, seed=0, **options):
    return shop_year.simulate(World(days, pd.Timestamp(end).to_pydatetime(), seed), **options)


def expected_days(shop, simulated):
    """The coming days' true demand beside the simplest forecast that series_days allows."""
    days = shop.table("series_days")
    past = days.dropna(subset="ordinary_demand").sort_values("date")
    level = past.groupby(KEYS[:2]).tail(28).groupby(KEYS[:2])["ordinary_demand"].mean()
    coming = days[days["is_future"]].join(level.rename("level"), on=KEYS[:2])
    weekday = np.array([0.9, 0.85, 0.9, 0.95, 1.05, 1.25, 1.1])[coming["weekday"] - 1]
    coming["forecast"] = coming["prior_level"].fillna(coming["level"]) * (
        weekday * coming["lift"] * coming["is_offered"] * coming["is_open"]
    )
    truth = simulated.truth[simulated.truth["date"] >= coming["date"].min()]
    rows = truth.merge(coming[[*KEYS, "forecast", "lift_reason"]], how="left")
    return rows.fillna({"forecast": 0}).set_index(KEYS).sort_index()


@pytest.fixture(scope="module")
def simulated():
    return simulate(END, 520)


@pytest.fixture(scope="module")
def shop(simulated, tmp_path_factory):
    return Shop(tmp_path_factory.mktemp("year")).load(simulated.inputs)


@pytest.fixture(scope="module")
def coming(shop, simulated):
    return expected_days(shop, simulated)


def test_the_planted_errors_and_nothing_else_are_unusual(shop):
    days = shop.table("unusual_days").query("item_id != 'fair_pie'")
    found = {(r.store_id, r.reason, (END - r.date).days) for r in days.itertuples()}
    assert found == {
        ("errors", "too_high", shop_year.TYPED_DAYS_AGO),
        ("errors", "too_high", shop_year.BULK_DAYS_AGO),
        *(("till", "part_trade", ago) for ago in shop_year.LOST_DAYS_AGO),
    }
    typed = days.query("store_id == 'errors' and item_id == 'loaf'").iloc[0]
    assert typed["quantity"] > 49e6 and 45 < typed["learned_as"] < 85
    assert shop.table("daily_sales")["quantity"].max() == typed["quantity"]
    for words in ("far above the item's other days", "every till", "as old_code stopped"):
        assert words in shop.notes("common_notes")


@pytest.mark.parametrize(
    "series",
    [
        ("errors", "loaf"),
        ("errors", "roll"),
        ("till", "roll"),
        ("refit", "roll"),
        ("range", "back"),
        ("range", "dropped"),
        ("range", "old_code"),
        ("prices", "bento"),
    ],
)
def test_troubles_leave_the_months_demand_as_it_is(coming, series):
    days = coming.loc[series]
    assert days["forecast"].sum() == pytest.approx(days["demand"].sum(), rel=0.13)


def test_gaps_are_judged_by_the_item(shop):
    status = dict(shop.rows("item_status", "item_id, status", "store_id = 'range'"))
    assert {item for item in status if status[item] != "on_sale"} == {"dropped", "old_code"}
    assert status["dropped"] == "paused"
    paused = shop.table("series_days").query("item_id == 'dropped' and is_future")
    assert len(paused) == 30 and not paused["is_offered"].any()


def test_a_payday_and_a_heat_wave_are_lifted_and_named(shop, coming):
    payday = coming.loc["payday", "roll", "2024-06-25"]
    assert payday["forecast"] == pytest.approx(payday["demand"], rel=0.15)
    assert payday["lift_reason"] == "day_of_month:25"

    heat = shop.table("series_days").query("item_id == 'noodles' and is_future").iloc[2:6]
    usual_demand = 10 + 8 * (heat["temperature"] - 25).clip(lower=0)
    assert (heat["lift"] * usual_demand).mean() == pytest.approx(10 + 8 * (36 - 25), rel=0.25)
    assert set(heat["lift_reason"]) == {"heat"}


def test_the_lift_of_two_depths_has_their_planted_ratio(shop):
    days = shop.table("series_days").query("item_id == 'offer' and date > '2024-01-01'")
    lift = days.groupby("lift_reason")["lift_promotion"].mean()
    assert lift["discount:50"] / lift["discount:10"] == pytest.approx(1.8**1.8, rel=0.1)


def test_a_store_without_trouble_is_left_nearly_alone(shop):
    days = shop.table("series_days").query("store_id == 'control'")
    assert (days["lift"] - 1).abs().mean() < 0.002


def test_markdowns_recover_what_they_take_in_over_what_is_left(shop, simulated, tmp_path):
    assert shop.rows("item_status", "item_id, recovered_share", "recovered_share > 0") == [
        ("bento", 0.25)
    ]
    sales = simulated.inputs["sales"].query("item_id == 'bento' and sold_at > '2024-04-01'")
    marked = sales.query("discount_rate > 0").rename(columns={"sold_at": "date"})
    waste = marked[[*KEYS, "quantity"]].eval("quantity = quantity / 4")
    with_waste = Shop(tmp_path).load({"sales": sales, "waste": waste})
    assert with_waste.rows("item_status", "recovered_share") == [(0.5 * 0.8,)]


@pytest.mark.parametrize(
    ("end", "days", "scale", "reasons"),
    [
        (
            "2023-12-12",
            800,
            1,
            {("chicken", "2023-12-24"): "date:12-24", ("christmas_cake", "2023-12-24"): "season"},
        ),
        (
            "2024-01-20",
            800,
            4,
            {
                ("ehomaki", "2024-02-03"): None,
                ("dumpling", "2024-02-09"): "feast:-1:Lunar New Year",
            },
        ),
        (
            "2026-03-20",
            1150,
            2,
            {("lamb", "2026-04-04"): "feast:-1:Easter", ("fair_pie", "2026-04-09"): "date:04-09"},
        ),
    ],
)
def test_feasts_and_seasons_come_when_they_did(tmp_path, end, days, scale, reasons):
    simulated = simulate(end, days, seed=days, stores=("feasts",), scale=scale)
    coming = expected_days(Shop(tmp_path).load(simulated.inputs), simulated).loc["feasts"]
    assert (coming["forecast"] > 0).equals(coming["demand"] > 0)
    for day, reason in reasons.items():
        assert coming.loc[day, "forecast"] == pytest.approx(coming.loc[day, "demand"], rel=0.3)
        assert reason in (coming.loc[day, "lift_reason"], None)
    totals = coming.groupby("item_id")[["forecast", "demand"]].sum()
    np.testing.assert_allclose(totals["forecast"], totals["demand"], rtol=0.3)


def test_a_new_store_takes_its_feasts_from_the_chain(tmp_path):
    simulated = simulate("2023-12-12", 800, stores=("feasts",))
    sales = simulated.inputs["sales"]
    new = sales.query("sold_at > '2023-10-01'").assign(store_id="new")
    shop = Shop(tmp_path).load({"sales": pd.concat([sales, new])})
    where = "store_id = 'new' and item_id = 'chicken' and date = '2023-12-24'"
    assert shop.rows("series_days", "lift", where)[0][0] == pytest.approx(10, rel=0.3)


def test_a_peak_of_one_year_is_planned_in_part_and_warned_of_until_it_is_marked(tmp_path):
    shop = Shop(tmp_path).load(simulate("2023-12-12", 420, stores=("feasts",)).inputs)
    where = "item_id = 'chicken' and date = '2023-12-24'"
    [(lift,)] = shop.rows("series_days", "lift", where)
    assert 2 <= lift < 5
    assert "A year before 2023-12-24 it sold" in shop.notes("plan_notes")

    event = pd.DataFrame({"item_id": ["chicken"], "date": "2023-12-24", "kind": "event"})
    [(lift, unproven)] = shop.load({"calendar": event}).rows(
        "series_days", "lift, unproven_lift", where
    )
    assert (lift, unproven) == (pytest.approx(10, rel=0.3), None)


def test_an_earlier_evening_has_the_same_rows_and_the_plan_that_item_offers_tells(tmp_path):
    """So nothing leaks from later days, and a backtest knows what a live run would have planned."""
    inputs = simulate("2024-02-20", 480, stores=("feasts", "range", "weather", "till")).inputs
    whole = Shop(tmp_path).load(inputs)
    days, offers = whole.table("series_days").set_index(KEYS), whole.table("item_offers")
    for as_of in ("2023-12-20", "2024-02-16"):
        live = whole.load(as_of=as_of).table("series_days").set_index(KEYS)
        past, coming = live[~live["is_future"]], live[live["is_future"]]
        pd.testing.assert_frame_equal(past, days.query("date <= @as_of"), check_exact=True)
        both = coming.index.intersection(days.index)
        assert coming.loc[both, "lift"].equals(days.loc[both, "lift"])

        known = offers.query("known_from <= @as_of < known_until")
        told = known.merge(pd.DataFrame({"date": coming.index.unique("date")}), how="cross")
        told = told.query("first_date <= date <= last_date").set_index(KEYS)
        assert set(told.index) == set(coming.index[coming["is_on_sale"]])


def test_a_refresh_follows_changes_of_calendar_orders_and_items(tmp_path):
    dates = pd.date_range("2025-05-01", periods=60)
    sales = pd.concat(
        pd.DataFrame({"item_id": item, "sold_at": days, "quantity": 20})
        for item, days in {"old": dates[:50], "new": dates[50:], "tea": dates, "pie": dates}.items()
    )
    shop = Shop(tmp_path).load({"sales": sales})
    assert shop.rows("item_status", "status", "item_id = 'old'") == [("paused",)]

    items = [
        ("new", "old", None, None),
        ("tea", None, False, None),
        ("pie", None, None, "2025-07-05"),
    ]
    shop.load(
        {
            "items": pd.DataFrame(
                items, columns=["item_id", "replaces", "is_made", "discontinued_on"]
            ),
            "calendar": pd.DataFrame({"item_id": "pie", "date": dates[[9]], "kind": "ignore"}),
            "orders": pd.DataFrame({"item_id": "pie", "date": dates[[20]], "quantity": 15}),
        }
    )
    days = shop.table("series_days")
    pd.testing.assert_frame_equal(days, Shop(tmp_path).load().table("series_days"))
    assert set(days["item_id"]) == {"new", "pie"}
    assert days.query("item_id == 'new' and not is_future")["demand"].tolist() == [20] * 60
    pie = days.query("item_id == 'pie'").set_index("date")
    assert np.isnan(pie.loc[dates[9], "demand"]) and pie.loc[dates[20], "demand"] == 5
    assert pie.index[pie["is_offered"]].max() == dt.datetime(2025, 7, 4)
    assert shop.rows("unusual_days", "item_id, reason") == [("pie", "ignored")]

    items[0] = ("new", "odl", None, None)
    shop.load({"items": pd.DataFrame(items, columns=["item_id", "replaces", "is_made", "other"])})
    assert "does not continue the history of odl" in shop.notes("common_notes")


def test_hours_under_a_closing_markdown_are_filled_at_the_stores_pace(tmp_path):
    lines = [("tea", hour, 10, 0) for hour in range(10, 20)]
    lines += [("bento", hour, 5, 0) for hour in range(10, 18)] + [("bento", 18, 30, 0.3)]
    sales = pd.DataFrame(lines, columns=["item_id", "hour", "quantity", "discount_rate"])
    sales["sold_at"] = pd.Timestamp("2025-05-01") + pd.to_timedelta(sales.pop("hour"), "h")
    # By 18:30 the store had done 125 of its 140 full-price units.
    demand = Shop(tmp_path).load({"sales": sales}).rows("item_day_demand", "demand")
    assert demand == [(pytest.approx(40 * 140 / 125),), (100,)]
