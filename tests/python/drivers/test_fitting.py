import json
import re

import numpy as np
import pandas as pd
import pyarrow.compute as pc
import pytest

from benchmarks.drivers import simulated, tables
from shikomi import drivers
from shikomi.demo.world import World
from shikomi.drivers import sources, wording
from shikomi.drivers.factors import TERMS
from shikomi.settings import DriverSettings

WORLD = World()
DATES = WORLD.dates[:-1]
IS_SATURDAY, IS_SUNDAY = DATES.day_of_week == 5, DATES.day_of_week == 6
DAY = np.arange(len(DATES))


def sales_of(item_id, mean, days=slice(None), **columns):
    quantity = mean * np.random.default_rng(list(item_id.encode())).normal(1, 0.04, len(DATES))
    rows = {"item_id": item_id, "sold_at": DATES, "quantity": quantity}
    return pd.DataFrame(rows | {"discount_rate": 0.0, "is_promotion": False} | columns)[days]


WITH_GAPS = [
    sales_of("six days off", 100 * ~np.isin(DAY, range(100, 106))),
    sales_of("week off", 100 * ~np.isin(DAY, range(100, 107))),
    sales_of("withdrawn", 100, DAY < 500),
]


@pytest.fixture(scope="module")
def model():
    temperature = WORLD.weather["temperature_mean"][: len(DATES)]
    above_month = temperature - temperature.groupby(DATES.to_period("M")).transform("mean")
    discount = np.random.default_rng(1).choice([0, 0.1, 0.3], len(DATES), p=[0.8, 0.1, 0.1])
    is_offer = DAY % 23 < 3
    warmer = WORLD.weather["temperature_mean"].diff().fillna(0)[: len(DATES)].to_numpy()
    sales = [
        sales_of("may", 100 + 18 * (IS_SATURDAY & (DATES.month == 5))),
        sales_of("weekend", 100 + 50 * (IS_SATURDAY | IS_SUNDAY)),
        sales_of("warm", 100 + 3 * warmer),
        sales_of("cheap", 100 + 200 * discount, discount_rate=discount),
        sales_of("offer", 100 + 40 * is_offer, discount_rate=0.2 * is_offer, is_promotion=is_offer),
        sales_of("growing", 100 + DAY / 7),
        sales_of("freak", 100 + 3000 * (DAY == 300)),
        sales_of("flat", 1).assign(quantity=5.0),
        sales_of("launched", 100 + 50 * IS_SUNDAY, DAY >= 600),
        sales_of("summery", 100 + 5 * above_month.to_numpy()),
        sales_of("fading", 100 + 3 * np.maximum(400 - DAY, 0), (DAY >= 300) & (DAY < 400)),
        sales_of("rare", 100 * (DAY % 30 == 0)),
        *WITH_GAPS,
        sales_of("new", 100, DAY >= 700),
    ]
    return tables.fit(WORLD, pd.concat(sales))


def item(model, item_id):
    return next(item for item in model["items"] if item["item_id"] == item_id)


def found(model, item_id):
    return {driver["driver"]: driver["change_share"] for driver in item(model, item_id)["drivers"]}


@pytest.mark.parametrize(
    ("item_id", "expected"),
    [
        ("may", {"weekday_sat x month_05": 0.18}),
        ("weekend", {"weekday_sat": 0.5, "weekday_sun": 0.5}),
        ("warm", {"temperature_diff_1d": 0.03}),
        ("summery", {"temperature_anomaly": 0.05}),
        ("cheap", {"discount_rate": 0.185}),
        ("launched", {"weekday_sun": 0.5}),
        ("growing", {}),
        ("fading", {}),
        ("freak", {}),
        ("flat", {}),
    ],
)
def test_an_item_gets_its_planted_drivers_at_their_size_and_no_others(model, item_id, expected):
    assert found(model, item_id) == pytest.approx(expected, rel=0.15)


def test_a_driver_is_put_into_words_with_its_days(model):
    [driver] = item(model, "may")["drivers"]
    assert re.fullmatch(r"sells \d\d% more on Saturdays in May \(9 days\)", driver["description"])
    assert re.fullmatch(r"5月の土曜日は売上が\d\d%増える（9日）", driver["description_ja"])
    assert driver["change_units"] == pytest.approx(18, abs=3)


def test_a_pair_that_works_against_its_factor_does_not_read_as_the_whole_effect():
    pair = ("weekday_sun", "holiday")
    assert wording.sentence(pair, {pair: -1, ("holiday",): 1}, units=-15, share=18.83) == (
        "the rise on holidays is weaker on Sundays, by 15 units",
        "祝日の増加は、日曜日には15個小さくなる",
    )


@pytest.mark.parametrize(
    ("share", "size"), [(0.18, "18% more"), (1.5, "2.5 times as much"), (18.8, "12 units more")]
)
def test_a_large_change_is_no_percentage(share, size):
    term = ("holiday",)
    assert wording.sentence(term, {term: 1}, 12, share).en == f"sells {size} on holidays"


def test_every_term_has_japanese_words():
    for term in TERMS:
        for words in (wording.sentence(term, {term: 1}, 3, 0.2), wording.against_store(term, -1)):
            assert not re.search("[a-z]{3}", words.ja), term


def test_pairs_that_never_occur_are_dropped(model):
    fitted = item(model, "may")
    pairs = {tuple(fitted["factors"][at] for at in pair) for pair in fitted["pairs"]}
    assert len(fitted["factors"]) == 29
    assert ("weekday_wed", "month_04") in pairs
    assert not pairs & {("weekday_mon", "weekday_tue"), ("month_06", "holiday")}


def test_only_short_and_rare_sellers_are_left_out_and_with_the_reason(model):
    notes = {note["item_id"]: note["note"] for note in model["notes"]}
    assert "on sale for 29 trading days" in notes["new"]
    assert "sold on 25 days" in notes["rare"]
    assert set(notes) == {"new", "rare", "offer"}
    assert item(model, "withdrawn")["days"] == 500


def test_the_papers_form_has_its_gap_rule_and_its_28_factors():
    model = tables.fit(WORLD, pd.concat(WITH_GAPS), driver_grouping="paper")
    notes = {note["item_id"]: note["note"] for note in model["notes"]}
    assert f"unsold for 7 trading days from {DATES[100]:%Y-%m-%d}" in notes["week off"]
    assert "unsold for 229 trading days" in notes["withdrawn"]
    [fitted] = model["items"]
    assert (fitted["item_id"], len(fitted["factors"])) == ("six days off", 28)


def test_narrowed_rows_are_those_of_a_regression_without_the_idle_measures():
    rng = np.random.default_rng(0)
    x = rng.normal(size=(200, 4)) + rng.normal(size=(200, 1))
    y = x[:, 1] + x[:, 3] + rng.normal(0, 0.1, 200)
    rows = sources.narrowed(np.linalg.pinv(x)[:3], y, least_gain=1)
    assert rows @ y == pytest.approx([0, np.linalg.lstsq(x[:, [1, 3]], y)[0][0], 0])


def test_a_promotion_that_is_always_the_same_discount_counts_once(model):
    assert list(found(model, "offer")) == ["discount_rate"]
    [note] = [note["note"] for note in model["notes"] if note["item_id"] == "offer"]
    assert "promotion is left out" in note


def test_a_model_is_strict_json(model):
    assert json.loads(json.dumps(model, allow_nan=False)) == model


def test_one_weekday_and_no_weather_leave_the_months():
    factors = tables.store_day_factors(WORLD)
    is_calendar = pc.match_substring_regex(factors["factor"], "^(weekday|month)")
    factors = factors.filter(is_calendar).filter(pc.day_of_week(pc.field("date")) == 5)
    sales = sales_of("weekly", 100 + 60 * (DATES.month == 12), IS_SATURDAY)
    model = drivers.fit_store(tables.item_day_factors(sales), DriverSettings(), factors)
    assert item(model, "weekly")["pairs"] == []
    assert found(model, "weekly") == pytest.approx({"month_12": 0.6}, rel=0.15)


def test_pure_noise_is_seldom_given_a_driver():
    for row in simulated.noise(World(days=359), items=60):
        assert row["given_a_driver"] <= 0.05, row
