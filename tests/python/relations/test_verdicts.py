import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from scipy.stats import false_discovery_control, norm

from relations import counters
from shikomi import relations
from shikomi.demo import counter
from shikomi.demo.world import World
from shikomi.settings import RelationSettings
from shikomi.switching import evidence
from shikomi.switching.grid import Grid


def from_stock(rows, **settings):
    tests = relations.weigh_stock(counters.table(rows), RelationSettings(**settings))["tests"]
    return pd.DataFrame(tests)


def from_stockouts(world, simulated):
    hours, days = counters.stockout_hours(simulated), counters.days(world)
    result = relations.weigh_stockouts(
        counters.table(hours), RelationSettings(), counters.table(days)
    )
    return pd.DataFrame(result["tests"])


def discoveries(tests):
    weighted = (tests["p_value"] / tests["prior_weight"]).clip(upper=1)
    found = tests[false_discovery_control(weighted) <= 0.05]
    return set(zip(found["item_id"], found["other_item_id"], found["effect"] > 0, strict=True))


PLANTED = {(s, k, kind != "co_purchase") for s, k, kind in counter.RELATIONS.to_numpy()}


def test_stock_shows_the_planted_relations(shelves):
    found = discoveries(from_stock(shelves))
    assert len(found & PLANTED) >= 7 and len(found - PLANTED) <= 2


def test_the_order_of_the_hours_does_not_change_the_tests(world, simulated):
    hours, days = counters.table(counters.stockout_hours(simulated)), counters.days(world)
    shuffled = hours.take(np.random.default_rng(0).permutation(len(hours)))
    found = relations.weigh_stockouts(shuffled, RelationSettings(), counters.table(days))
    assert found["tests"] == from_stockouts(world, simulated).to_dict("records")


def test_stockouts_alone_show_the_planted_relations(world, simulated):
    found = discoveries(from_stockouts(world, simulated))
    assert found >= PLANTED and len(found - PLANTED) <= 1


def test_each_sign_has_the_q_values_of_its_weighted_p_values(world, simulated):
    tests = from_stockouts(world, simulated)
    tests["weighted"] = (tests["p_value"] / tests["prior_weight"]).clip(upper=1)
    for _, side in tests.sort_values("weighted").groupby(tests["effect"] > 0):
        scaled = side["weighted"] * len(tests) / np.arange(1, len(side) + 1)
        np.testing.assert_allclose(side["q_value"], scaled[::-1].cummin()[::-1].clip(upper=1), 1e-5)


def test_busy_and_quiet_days_leave_the_tests_calibrated(world):
    plain = counter.simulate(world, follow=0)
    rows = counters.shelf_days(world, plain.inputs)
    untimed = rows.assign(sold_before=np.nan, store_sold_before=np.nan)
    for tests in (from_stock(rows), from_stock(untimed), from_stockouts(world, plain)):
        assert len(tests) == 14 * 13
        assert len(discoveries(tests)) <= 1
        assert (tests["p_value"] < 0.05).mean() < 0.1


def test_effect_is_the_units_that_move_on_a_day_of_running_out():
    """Every other day DL02 has no stock, and DL01, never short, gains 3 units."""
    world = World(days=400)
    rows = counters.shelf_days(world, counter.simulate(world, size=2, follow=0).inputs)
    rng = np.random.default_rng(0)
    is_out = np.repeat(rng.random(399) < 0.5, 2)
    rows = rows.sort_values(["date", "item_id"])
    is_first = rows["item_id"] == "DL01"
    rows["stock"] = np.where(~is_first & is_out, 0, 50)
    rows["sold_after"] = np.minimum(rng.poisson(6 + 3 * (is_first & is_out)), rows["stock"])
    rows["waste"] = rows["stock"] - rows["sold_after"]
    [test] = from_stock(rows).to_dict("records")
    assert (test["item_id"], test["days_out"]) == ("DL01", is_out.sum() / 2)
    assert test["effect"] == pytest.approx(3, abs=0.6)


def test_the_unit_of_quantity_does_not_matter(shelves):
    counts = shelves.filter(regex="stock|sold|waste|_before|_after").columns
    kilograms, grams = (from_stock(shelves.assign(**shelves[counts] * k)) for k in (0.013, 13.001))
    np.testing.assert_allclose(kilograms["p_value"], grams["p_value"], atol=0.01)
    np.testing.assert_allclose(kilograms["effect"] * 1000, grams["effect"], atol=0.2)


def sample(surprise, shortages, paces):
    days = np.arange(len(surprise))
    ones = np.ones(len(days))
    return evidence.Sample(surprise, ones, ones[:, None], shortages.T, paces.T, days // 7)


def test_an_item_that_runs_out_alongside_a_true_partner_is_not_reported():
    partner, other, noise = np.random.default_rng(0).normal(size=(3, 700))
    shortages = np.column_stack([partner, partner + other])
    slopes, _, p_values = evidence.weigh(sample(partner + noise, shortages, np.zeros((700, 2))))
    assert slopes[0] == pytest.approx(1, abs=0.1)
    assert p_values[0] < 1e-9 and p_values[1] > 0.01


def test_a_slope_and_its_error_match_least_squares():
    rng = np.random.default_rng(0)
    shortage, taste, noise = rng.normal(size=(3, 7000, 1))
    shortage += taste
    surprise = (0.03 * shortage + 0.1 * taste + noise)[:, 0]
    x = np.column_stack([shortage, taste, np.ones(7000)])
    [slope, *_], [squares], *_ = np.linalg.lstsq(x, surprise)
    error = np.sqrt(squares / 6997 * np.linalg.inv(x.T @ x)[0, 0])
    [found], _, [p_value] = evidence.weigh(sample(surprise, shortage, taste))
    assert found == pytest.approx(slope)
    assert norm.isf(p_value / 2) == pytest.approx(abs(slope) / error, rel=0.05)
    # At the edge of what is negligible, half of all estimates lie beyond it.
    *_, [p_value] = evidence.weigh(sample(surprise, shortage, taste), negligible=abs(slope))
    assert p_value == pytest.approx(0.5, abs=0.01)


def test_a_taste_for_both_items_is_not_substitution():
    taste, made, noise = np.random.default_rng(0).normal(size=(3, 700, 1))
    *_, [p_value] = evidence.weigh(sample((taste + noise)[:, 0], taste - made, taste))
    assert p_value > 0.01


def test_candidates_are_the_category_then_the_largest():
    categories = ["a", "b", "a", None, "b", None]
    grid = Grid(
        pa.table(
            {
                "item_id": list("uvwxyz"),
                "date": [np.datetime64("2025-01-01").item()] * 6,
                "category": categories,
            }
        )
    )
    everyone, size = np.arange(6), np.array([9, 5, 1, 2, 7, 0])
    assert grid.candidates(0, everyone, size, 2).tolist() == [2, 4]
    assert grid.candidates(3, everyone, size, 2).tolist() == [0, 4]


def test_no_item_is_tested_against_more_than_its_candidates(shelves):
    assert set(from_stock(shelves, relation_candidates=3)["item_id"].value_counts()) == {3}
