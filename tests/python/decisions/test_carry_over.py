"""Items that keep: published answers, our rule beside them, and the meaning of each policy."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.kitchen import published, stock
from benchmarks.kitchen.exact_stock import Problem, Solver, TwoProducts, poisson
from shikomi.decisions import Kitchen, Policy, decide
from shikomi.decisions.shelf import trade


def kitchen(mean=20, days=14, **given):
    points = np.tile(published.points_of(poisson(mean)), (1, days, 1))
    is_open = np.array([given.get("is_open", [True] * days)])
    return Kitchen.of(points * is_open[:, :, None], 3, 1, **given | {"is_open": is_open})


@pytest.mark.parametrize(("life", "best", "always_5"), [(2, 2.22, 2.17), (3, 2.40, 2.30)])
def test_the_solver_gives_hendrixs_profits(life, best, always_5):
    solver = Solver(published.hendrix(life))
    assert solver.profit() == pytest.approx(best, abs=0.006)
    assert solver.profit(5) == pytest.approx(always_5, abs=0.006)


def test_the_solver_gives_hendrixs_profits_for_four_days_and_for_two_products():
    assert Solver(published.hendrix(4)).profit() == pytest.approx(2.47, abs=0.006)
    assert TwoProducts(most=10).profit() == pytest.approx(4.503, abs=0.002)


@pytest.mark.parametrize(
    ("life", "oldest_first_share", "cost"),
    [
        (2, 1, 14.954),
        (3, 1, 14.617),
        (4, 1, 14.588),
        (2, 0, 15.921),
        (3, 0, 15.290),
        (4, 0, 14.977),
    ],
)
def test_the_solver_gives_de_moors_costs(life, oldest_first_share, cost):
    problem = published.de_moor(life, oldest_first_share)
    assert 5 * problem.mean - Solver(problem).profit() == pytest.approx(cost, abs=0.001)


def test_our_rule_is_within_1_percent_on_hendrixs_problem():
    best, ours = published.profits(published.hendrix(2))
    assert ours >= 0.99 * best


@pytest.mark.parametrize(("life", "oldest_first_share"), [(2, 1), (2, 0), (3, 0)])
def test_our_rule_is_within_half_a_percent_on_de_moors_problems(life, oldest_first_share):
    problem = published.de_moor(life, oldest_first_share)
    best, ours = (5 * problem.mean - profit for profit in published.profits(problem))
    assert ours <= 1.005 * best


def test_a_batch_of_four_days_demand_is_not_put_off_for_ever():
    problem = Problem(poisson(3), 3, 1, 0.55, oldest_first_share=0.5, lead=0, batch=12, most=12)
    best, ours = published.profits(problem)
    assert ours >= 0.99 * best > 0


def test_one_count_without_dates_gives_away_little_profit():
    problem = Problem(poisson(4), 3, 1, 0.4, oldest_first_share=0.5, lead=0)
    rules = stock.rules(problem)
    best, ours, before = (
        stock.mean_profit(problem, rules[name], days=1000)
        for name in ("best", "last count only", "one day at a time")
    )
    assert ours >= 0.985 * best > before


@given(st.lists(st.integers(0, 6), min_size=1, max_size=4), st.integers(0, 8), st.integers(0, 8))
def test_a_days_trade_agrees_with_shoppers_served_one_by_one(lots, oldest_first, newest_first):
    units = np.repeat(np.arange(len(lots)), lots).tolist()
    left = units[oldest_first : max(len(units) - newest_first, 0)]
    demand = oldest_first + newest_first
    closing = trade(np.cumsum(lots, dtype=float), np.array(demand), oldest_first / max(demand, 1))
    by_age = np.bincount(left, minlength=len(lots) + 1)
    assert closing.waste == pytest.approx(by_age[0])
    assert closing.stock == pytest.approx(by_age[1:].cumsum())
    assert closing.shortage == pytest.approx(max(demand - len(units), 0))


@pytest.mark.parametrize("share", [0, 0.5, 1])
@pytest.mark.parametrize("life", [1, 2, 4, 30])
def test_the_caps_hold_when_stock_is_carried(life, share):
    plan = decide(kitchen(life=life), Policy("waste_capped", 0.02, oldest_first_share=share))
    assert 0 < plan.quantity.sum() >= plan.waste.sum() / 0.02
    plan = decide(kitchen(life=life), Policy("shortage_capped", oldest_first_share=share))
    on_shelf = plan.quantity + plan.carried.mean(axis=2)
    assert (plan.shortage <= 0.01 * on_shelf + 1e-6).all()
    one_fewer = np.maximum(plan.demand - plan.carried - plan.quantity[:, :, None] + 1, 0)
    assert (one_fewer.mean(axis=2) > 0.01 * (on_shelf - 1))[plan.quantity > 0].all()


def test_less_is_made_before_a_closed_day_on_which_it_would_expire():
    closing = decide(kitchen(life=2, days=3, is_open=[True, False, True]), Policy())
    assert closing.quantity[0, 0] == decide(kitchen(life=1), Policy()).quantity[0, 0]
    assert closing.quantity[0, 0] < decide(kitchen(life=2), Policy()).quantity[0, 0]
    assert closing.quantity[0, 1] == 0


def test_an_item_that_keeps_for_months_is_not_piled_up():
    plan = decide(kitchen(life=90, days=30), Policy())
    assert plan.waste.sum() == 0
    assert plan.quantity.max() <= 2 * 20
    assert plan.quantity.sum() == pytest.approx(30 * 20, rel=0.15)


def test_an_order_is_served_from_stock_that_is_sure_to_be_there():
    plan = decide(kitchen(mean=0, days=2, life=3, stock=[0, 5], ordered=[[8, 0]]), Policy())
    assert plan.quantity.tolist() == [[3, 0]]
