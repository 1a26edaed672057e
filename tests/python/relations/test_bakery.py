"""A simulated bakery that sells out before noon, from its till and its production records."""

import numpy as np
import pandas as pd
import pytest

from benchmarks.relations.planting import Kitchen, ration
from shop import Shop

DATES = pd.date_range("2024-01-01", periods=280)
LEVELS = {"baguette": 40, "rustic": 20, "rye": 12, "croissant": 30, "pain choc": 25, "tart": 10}
INSTEAD = {"baguette": "rustic", "tart": "rye"}
HOUR_SHARES = {7: 0.06, 8: 0.16, 9: 0.18, 10: 0.2, 11: 0.18, 12: 0.12, 16: 0.05, 17: 0.05}


def receipts(rng, days=DATES):
    """What shoppers want. Some days they all want pastries, and they buy the two together."""
    crowd = rng.lognormal(0, 0.2, len(days)) * np.where(days.day_of_week >= 5, 1.5, 1)
    pastry_taste = rng.lognormal(0, 0.2, len(days))
    parts = []
    for item, level in LEVELS.items():
        taste = pastry_taste if item in ("croissant", "pain choc") else 1
        dates = days.repeat(rng.poisson(level * crowd * taste))
        hours = rng.choice(list(HOUR_SHARES), len(dates), p=list(HOUR_SHARES.values()))
        minutes = pd.to_timedelta(60 * hours + rng.integers(0, 60, len(dates)), unit="min")
        parts.append(pd.DataFrame({"item_id": item, "sold_at": dates + minutes}))
    lines = pd.concat(parts, ignore_index=True)
    lines["receipt_id"] = lines.index
    both = lines.query("item_id == 'croissant'").sample(frac=0.4, random_state=rng)
    return pd.concat([lines, both.assign(item_id="pain choc")]).assign(quantity=1.0)


def bakery(seed, instead, days=DATES):
    rng = np.random.default_rng(seed)
    return ration(receipts(rng, days), list(LEVELS), instead, Kitchen(1.0, 0.1), rng)


def test_morning_sell_outs_show_the_planted_substitutes_and_little_else(tmp_path):
    """On busy days this bakery has nothing left for the afternoon, and seems to close at noon."""
    stores = [bakery(seed, INSTEAD) for seed in range(4)]
    inputs = {
        name: pd.concat(each[name].assign(store_id=seed) for seed, each in enumerate(stores))
        for name in ("sales", "production")
    }
    tests = Shop(tmp_path).load(inputs).table("pair_tests").query("method == 'hourly'")
    is_planted = tests["other_item_id"].map(INSTEAD) == tests["item_id"]
    is_found = tests["q_value"] <= 0.05
    assert (is_found & is_planted & (tests["effect"] > 0)).sum() >= 7
    assert (is_found & ~is_planted).sum() <= 1
    assert tests["effect"][~is_planted].mean() == pytest.approx(0, abs=0.2)
    assert set(tests["evidence"]) == {"stock"}


SHORT = DATES[:100]
ODD_DAY = SHORT[70]


@pytest.fixture(scope="module")
def shops(tmp_path_factory):
    """The same bakery with tarts bought in: as it traded, and with a typing error at the till."""
    inputs = bakery(0, INSTEAD, SHORT)
    inputs["items"] = pd.DataFrame({"item_id": list(LEVELS), "category": "all"})
    inputs["items"]["is_made"] = inputs["items"]["item_id"] != "tart"
    at = ODD_DAY + pd.Timedelta(hours=9)
    extra = pd.DataFrame(
        {"item_id": ["snail", "twist"], "sold_at": at, "receipt_id": -1, "quantity": 1.0}
    )
    extra.loc[2] = ["tart", at, -1, 1.0]
    sales = pd.concat([inputs["sales"], extra], ignore_index=True)
    # Every rye loaf has a price of its own, as a till key with an open price gives.
    prices = np.random.default_rng(0).uniform(1, 5, len(sales))
    sales["amount"] = np.where(sales["item_id"] == "rye", prices, 1)
    mistyped = sales.copy()
    is_odd = (sales["sold_at"].dt.normalize() == ODD_DAY) & (sales["item_id"] == "croissant")
    mistyped.loc[is_odd.idxmax(), "quantity"] = 50_000
    return [
        Shop(tmp_path_factory.mktemp("bakery")).load(inputs | {"sales": rows})
        for rows in (sales, mistyped)
    ]


@pytest.mark.parametrize(
    "model", ["shelf_days", "stockout_hours", "category_prices", "basket_pairs"]
)
def test_an_item_that_is_not_made_is_left_out(shops, model):
    items = set(shops[0].table(model).filter(like="item_id").to_numpy().ravel())
    assert "croissant" in items and "tart" not in items


def test_a_pair_with_one_receipt_has_the_highest_lift_but_not_the_first_rank(shops):
    pairs = shops[0].table("basket_pairs").query("item_id < other_item_id").set_index("item_id")
    assert (pairs["lift"].idxmax(), pairs["rank"].idxmin()) == ("snail", "croissant")


def test_notes_say_why_each_item_has_no_elasticity(shops):
    notes = dict(shops[0].rows("relations_notes", "code, note"))
    assert "1 item of all: rye." in notes["elasticity_mixed_prices"]
    assert "baguette, croissant, pain choc, rustic." in notes["elasticity_steady_price"]


def test_a_typing_error_is_not_learned(shops):
    for model, columns in {
        "shelf_days": ["sold", "recent_before", "store_sold_before", "store_recent_before"],
        "stockout_hours": ["quantity"],
        "category_prices": ["price"],
        "basket_tests": ["extra_units"],
    }.items():
        clean, mistyped = (shop.table(model)[columns].agg(["max", "mean"]) for shop in shops)
        np.testing.assert_allclose(mistyped, clean, rtol=0.05, err_msg=model)
    assert shops[1].rows("category_prices", "min(price)") == [(1,)]
