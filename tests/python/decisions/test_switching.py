"""Shoppers who switch: planted rates, counting them once, and planning linked items together."""

import itertools

import numpy as np
import pytest

from benchmarks.kitchen.kitchens import Market, SimulatedShop
from shikomi.decisions import Kitchen, Policy, decide, fit_switching
from shop import Shop

# Some of I00's unserved shoppers ask for I01. The other two are only alike.
MARKET = Market(size=4, links=1, switch_rate=0.6)

QUICK = {"forecast_model": "smoothing", "horizon_days": 7, "backtest_folds": 1}


@pytest.fixture(scope="module")
def simulated():
    shop = SimulatedShop(MARKET)
    # Staff make too little of I00, so that there is much to learn from and to count twice.
    for day in range(200):
        shop.trade(np.ceil(MARKET.mean(day) * [[0.5, 1.5][day % 3 == 0], 3, 1.1, 1.1]))
    return shop


@pytest.fixture(scope="module")
def shop(simulated, tmp_path_factory):
    inputs = simulated.inputs() | simulated.fixed_inputs()
    return Shop(tmp_path_factory.mktemp("switching")).load(inputs, **QUICK)


def test_the_planted_rate_is_found_and_no_other(shop):
    (link,) = shop.table("switch_rates").itertuples()
    assert (link.item_id, link.other_item_id) == ("I01", "I00")
    assert link.switch_rate == pytest.approx(0.6, abs=0.15)
    assert 0.01 < link.switch_rate_error < 0.1


def test_the_public_function_finds_the_link_without_a_calendar(shop):
    hours, items = (
        shop.build(name).connection.sql(f"from {name}").to_arrow_table()
        for name in ("stockout_hours", "item_list")
    )
    (link,) = fit_switching(hours, None, items)["links"]
    assert link["switch_rate"] == pytest.approx(shop.table("switch_rates")["switch_rate"][0], 0.05)


@pytest.mark.parametrize("rate", [0, 0.05, 0.5])
def test_relation_and_switch_rate_agree_at_any_false_discovery_rate(simulated, tmp_path, rate):
    inputs = simulated.inputs() | simulated.fixed_inputs()
    shop = Shop(tmp_path).load(inputs, relation_fdr=rate, relation_min_share=0)
    pair = "item_id, other_item_id"
    substitutes = shop.rows("item_relations", pair, "relation in ('substitute', 'competing')")
    assert substitutes == shop.rows("item_relations", pair, "switch_rate > 0")
    assert substitutes == shop.rows("switch_rates", pair)
    assert bool(substitutes) == (rate > 0)


def test_the_switched_share_is_what_the_item_sold_beyond_its_own_demand(shop, simulated):
    days = simulated.results().query("item_id == 'I01'")
    share = 1 - days["demand"].sum() / days["sold"].sum()
    assert shop.table("switch_rates")["switched_share"].item() == pytest.approx(share, rel=0.25)


def test_a_shopper_who_switched_is_forecast_once(shop):
    forecast = shop.table("production_plan").groupby("item_id")["forecast"].mean()
    truth = np.mean([MARKET.mean(day) for day in range(7)], axis=0)
    assert forecast[:2].sum() == pytest.approx(truth[:2].sum(), rel=0.08)
    assert shop.table("coming_days").query("item_id == 'I01'")["own_share"].max() < 0.9


def pair(prices):
    points = np.sort(np.random.default_rng(0).poisson(20, (2, 1, 100))).astype(float)
    return Kitchen.of(points, prices, 100), np.array([[0, 0], [0.7, 0]])


@pytest.mark.parametrize("prices", [(200, 200), (200, 260), (300, 180), (150, 500)])
def test_most_profit_is_the_best_of_all_pairs_of_quantities(prices):
    kitchen, rates = pair(np.array(prices))
    plan = decide(kitchen, Policy("most_profit"), switch_rates=rates)
    first, second = plan.demand[:, 0]

    def profit(quantities):
        a, b = quantities
        asked = second + 0.7 * np.maximum(first - a, 0)
        return prices @ np.mean([np.minimum(first, a), np.minimum(asked, b)], 1) - 100 * (a + b)

    half = np.ceil(plan.alone[:, 0] / 2).astype(int)
    best = max(map(profit, itertools.product(range(half[0], 45), range(half[1], 45))))
    assert (plan.quantity[:, 0] >= half).all()
    assert profit(plan.quantity[:, 0]) == pytest.approx(best, rel=0.001)
    sold = plan.demand.mean(axis=2) - plan.shortage + plan.switched
    assert sold + plan.waste == pytest.approx(plan.quantity)


def test_only_most_profit_plans_on_switching_and_without_links_it_is_least_cost():
    kitchen, rates = pair(np.array([150, 500]))
    alone = decide(kitchen, Policy()).quantity.tolist()
    assert decide(kitchen, Policy(), switch_rates=rates).quantity.tolist() == alone
    assert decide(kitchen, Policy("most_profit"), switch_rates=0 * rates).quantity.tolist() == alone
