import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.linear_model import Ridge

from shikomi.drivers import validation
from shikomi.drivers.machine import Machines, Problem

PAIRS = np.array(list(itertools.combinations(range(8), 2)))
WEEKS = np.arange(420) // 7
ALL_DAYS = np.ones((1, 420), dtype=bool)


@pytest.fixture
def planted():
    """An item with two pairs, an item with main effects alone, and noise."""
    rng = np.random.default_rng(0)
    x = rng.normal(size=(420, 8))
    paired = 2 + x[:, 0] + 0.8 * x[:, 1] * x[:, 2] - 0.5 * x[:, 3] * x[:, 6]
    y = np.column_stack([paired, x[:, 4] - x[:, 5], np.zeros(420)])
    return x, y + rng.normal(0, 0.2, y.shape)


@given(st.integers(2, 7), st.integers(1, 10), st.integers(0, 1000))
def test_prediction_is_the_explicit_double_sum(factors, rank, seed):
    rng = np.random.default_rng(seed)
    x, w, v = (rng.normal(size=size) for size in (factors, factors, (factors, rank)))
    pairs = np.array(list(itertools.combinations(range(factors), 2)))
    expected = 0.3
    for i in range(factors):
        expected += w[i] * x[i]
        for j in range(i + 1, factors):
            expected += sum(v[i, f] * v[j, f] for f in range(rank)) * x[i] * x[j]
    machines = Machines(np.array([0.3]), w[None], v[None], pairs)
    assert machines.predict(x[None]).item() == pytest.approx(expected)


def test_planted_interactions_are_recovered(planted):
    fit = validation.fit(*planted, PAIRS, WEEKS, rank=10)
    expected = np.zeros((3, len(PAIRS)))
    expected[0, PAIRS.tolist().index([1, 2])] = 0.8
    expected[0, PAIRS.tolist().index([3, 6])] = -0.5
    np.testing.assert_allclose(fit.machines.interactions, expected, atol=0.04)
    assert fit.r2[0] > 0.95 > 0.6 > fit.main_effects_r2[0]
    assert fit.strength[1:].tolist() == [1, 1]
    assert fit.r2[2] < 0


def test_without_pairs_it_is_ridge_regression_scored_on_held_out_weeks(planted):
    x, y = planted
    predicted = np.empty_like(y)
    for fold in range(4):
        days = fold == WEEKS % 4
        predicted[days] = Ridge(alpha=1).fit(x[~days], y[~days]).predict(x[days])
    expected = 1 - ((y - predicted) ** 2).mean(axis=0) / y.var(axis=0)
    np.testing.assert_allclose(validation.fit(x, y, PAIRS, WEEKS, 10).main_effects_r2, expected)


def test_an_item_fits_alone_as_it_does_in_a_batch(planted):
    x, y = planted
    alone = validation.fit(x, y[:, :1], PAIRS, WEEKS, 10).machines
    together = validation.fit(x, y, PAIRS, WEEKS, 10).machines
    np.testing.assert_allclose(alone.predict(x), together.predict(x)[:, :1], atol=1e-8)


def test_days_outside_a_sample_do_not_reach_its_fit(planted):
    x, y = planted
    sample = (WEEKS < 45)[None]
    first, second = (
        Problem(x, sales, PAIRS, sample, 3).solve(np.arange(3), np.full(3, 0.2), 5)[0].predict(x)
        for sales in (y, np.where(sample.T, y, 99))
    )
    np.testing.assert_allclose(first, second)


def test_rank_one_cannot_make_three_factors_all_repel(planted):
    x, _ = planted
    y = -(x[:, [0]] * x[:, [1]] + x[:, [0]] * x[:, [2]] + x[:, [1]] * x[:, [2]])
    errors = {}
    for rank in (1, 2):
        [machines] = Problem(x, y, PAIRS, ALL_DAYS, rank).solve(np.arange(1), np.full(1, 0.01), 30)
        errors[rank] = (y - machines.predict(x)).var()
    assert errors[2] < 0.01 < 0.5 < errors[1]
