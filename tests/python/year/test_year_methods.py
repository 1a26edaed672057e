"""The year's methods on one store's arrays."""

import datetime as dt

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shikomi.year import feasts, gaps, occasions, offers, seasons, unusual, usual
from shikomi.year.store import Store

NO_CHAIN = pa.schema(
    {"country": pa.string(), "item_id": pa.string(), "date": pa.date32(), "name": pa.string()}
    | dict.fromkeys(("stores", "ratio", "noise"), pa.float64())
).empty_table()


def store_of(items, days, ahead=40, **columns):
    dates = pd.date_range("2022-01-10", periods=days + ahead)
    flags = ("is_holiday", "is_event", "is_promotion", "is_marked_closed", "is_ignored")
    calendar = pd.DataFrame(
        {"date": dates.date, "weekday": dates.day_of_week + 1, "country": "JP"}
        | {"has_traded": np.arange(len(dates)) < days, "days_to_holiday": 4, "days_from_holiday": 4}
        | dict.fromkeys(flags, False)
        | dict.fromkeys(("holiday_name", "event_name"), pd.array([None] * len(dates), "string"))
        | dict.fromkeys(("temperature", "usual_temperature", "missing_hours_share"), np.nan)
        | columns
    )
    entries = pa.schema(
        {"item_id": pa.string(), "date": pa.date32(), "is_event": "bool", "is_promotion": "bool"}
    )
    names = pa.array([str(item) for item in range(items)])
    return Store(names, pa.Table.from_pandas(calendar), entries.empty_table())


def sales_of(store, mean, seed=0):
    shape = (len(store.items), len(store.days))
    return np.where(store.is_trading, np.random.default_rng(seed).poisson(mean, shape), np.nan)


def lifts_of(store, sold):
    lift, reasons, _ = occasions.lifts(store, sold, usual.usual(store, sold), sold < 0, NO_CHAIN)
    return lift[0], reasons


def too_high(store, sold):
    return unusual.too_high(store, np.nan_to_num(sold), np.zeros(sold.shape))


@given(st.integers(0, 2), st.integers(0, 119), st.floats(2.5, 9), st.sampled_from([3, 40, 2000]))
def test_one_wild_value_anywhere_is_found_and_nothing_else(item, day, digits, mean):
    store = store_of(3, 120)
    sold = sales_of(store, mean, seed=day)
    sold[item, day] = mean * 10**digits
    assert np.argwhere(too_high(store, sold)).tolist() == [[item, day]]


def test_repeated_barcodes_are_never_believed_and_a_new_level_is_on_its_third_day():
    store = store_of(2, 200)
    sold = sales_of(store, 40)
    sold[0, 150:156], sold[1, 150:] = 49_123_456, 8 * sold[1, 150:]
    assert [np.flatnonzero(row).tolist() for row in too_high(store, sold)] == [
        list(range(150, 156)),
        [150, 151],
    ]


@pytest.mark.parametrize(("share", "doubted"), [(0.25, 7), (0.45, 2), (0.7, 0)])
def test_a_fall_that_lasts_is_believed_within_a_week(share, doubted):
    store = store_of(5, 200)
    sold = sales_of(store, 300)
    sold[:, 150:] *= share
    is_part = unusual.part_trade(store, sold, usual.usual(store, sold))
    assert np.flatnonzero(is_part).tolist() == list(range(150, 150 + doubted))


@pytest.mark.parametrize("mean", [0.1, 0.3, 1, 3, 40])
def test_an_item_that_never_stops_is_seldom_paused(mean):
    sold = np.random.default_rng(0).poisson(mean, (50, 500))
    assert gaps.on_sale(sold, sold >= 0, sold < 0, 56)[:, 100:].mean() > 0.97


def test_an_event_is_learned_by_its_name_and_an_unknown_one_as_events_in_general():
    names = np.full(340, None)
    names[100:300:17], names[108:300:34], names[[310, 315, 320]] = (
        "match",
        "fair",
        ["match", "fair", "gig"],
    )
    store = store_of(3, 300, is_event=pd.notna(names), event_name=names)
    lift, reasons = lifts_of(
        store, sales_of(store, 80 * (1 + (names == "match") * 2 + (names == "fair") / 2))
    )
    assert lift[0, [310, 315]] == pytest.approx([3, 1.5], rel=0.12)
    assert 1.5 < lift[0, 320] < 3.3
    assert reasons[0, [310, 311]].tolist() == ["event:match", None]


def test_the_eve_of_a_marked_closure_is_like_those_of_earlier_closures():
    day = np.arange(340)
    is_shut = np.isin(day, [130, 160, 185, 220, 250, 320])
    store = store_of(3, 300, has_traded=(day < 300) & ~is_shut, is_marked_closed=day == 320)
    lift, reasons = lifts_of(store, sales_of(store, 80 * np.where(np.roll(is_shut, -1), 1.8, 1)))
    assert (lift[0, 319], reasons[0, 319]) == (pytest.approx(1.8, rel=0.1), "closure_eve")


def test_a_peak_on_a_plain_date_needs_two_years():
    store = store_of(8, 880)
    sold = sales_of(store, 40)
    sold[0, [160, 525]], sold[1, 525] = 400, 400
    assert lifts_of(store, sold)[0][:3, 891] == pytest.approx([10, 1, 1], rel=0.15)


@pytest.mark.parametrize("name", ["date:12-24", "feast:-1:Easter"])
def test_a_peak_of_three_years_counts_in_full(name):
    store = store_of(6, 1470, country="DE")
    days = np.flatnonzero(store.day_names.names[: len(store.days)] == name)
    week = np.resize([0.8, 0.8, 0.9, 0.9, 1.1, 1.5, 1.0], len(store.days))
    peaks = np.array([2.7, 10, 4, 1, 1, 1])
    mean = np.outer([120, 60, 80, 150, 200, 100], week)
    mean[:, days] *= peaks[:, None]
    for seed in range(20):
        lifts = lifts_of(store, sales_of(store, mean, seed))[0]
        assert lifts[:3, days[3]] == pytest.approx(peaks[:3], rel=0.15)
        assert lifts[3:, days[3]] == pytest.approx(peaks[3:], rel=0.25)


def test_one_year_counts_by_how_calm_the_series_is_unless_an_event_vouches_for_it():
    def lifts(**columns):
        store = store_of(12, 700, **columns)
        sold = sales_of(store, 200)
        sold[:3, 348] = 1600
        sold[1, 500], sold[2, 500] = 600, 2000
        return lifts_of(store, sold)[0][:3, 713]

    calm, wild, wilder = lifts()
    assert 4 < calm < 8 and (wild, wilder) == (2, 1)
    assert lifts(is_event=np.arange(740) == 713) == pytest.approx([8] * 3, rel=0.1)


def test_wild_days_that_fall_on_feasts_by_chance_lift_nothing_above_two():
    store = store_of(60, 395)
    rng = np.random.default_rng(0)
    wildness = np.exp(0.2 * rng.standard_t(2, (60, 435)).clip(-12, 12))
    lifts = lifts_of(store, sales_of(store, 50 * wildness))[0]
    assert lifts.max() <= 2 and (lifts != 1).mean() < 0.001


def test_an_items_first_days_are_no_evidence():
    store = store_of(3, 740)
    sold = sales_of(store, 100)
    # It starts on 22 December with a trial batch, so that its third day seems ten times the usual.
    sold[0, :346], sold[0, 346:348] = np.nan, 10
    assert lifts_of(store, sold)[0][0, 711:720].tolist() == [1] * 9


def test_a_shop_whose_old_items_never_return_stops_expecting_them():
    store = store_of(1, 900)
    expected = [
        seasons.Season(0, "feast", 0, first, first + 9, 20, None, True)
        for first in range(400, 900, 50)
    ]
    is_likely = seasons.are_likely(store, expected, np.zeros((1, 940)))
    assert is_likely[0] and not is_likely[-1]


@pytest.mark.parametrize(
    ("country", "date", "name"),
    [
        ("US", "2024-03-31", "feast:0:Easter"),
        ("JP", "2024-03-31", "date:03-31"),
        ("CN", "2022-04-19", "date:04-19"),
        ("CN", "2025-01-27", "feast:-2:Lunar New Year"),
        ("JP", "2024-09-17", "feast:0:Mid-Autumn"),
        ("JP", "2023-07-30", "feast:0:Day of the Ox"),
        ("GB", "2025-03-30", "feast:0:Mother's Day"),
        (None, "2025-05-11", "feast:0:Mother's Day"),
        ("JP", "2022-02-03", "date:02-03"),
    ],
)
def test_days_are_named_as_almanacs_have_them(country, date, name):
    assert feasts.name_days(dt.date.fromisoformat(date), [None], country).names[0] == name


def test_a_season_that_overruns_is_extended_a_week_at_a_time():
    sold = np.zeros((1, 200))
    sold[0, 100:123] = 5
    season = seasons.Season(0, "feast", 0, 100, 120, 5, None, True)
    planned = offers.while_selling(np.arange(200)[None] >= 100, sold, [season])
    assert [(offer.known_from, offer.last) for offer in planned] == [
        (100, 120),
        (121, 128),
        (122, 129),
    ]
