"""The three policies and the distributions, against the worked example and brute force."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from shikomi import plan
from shikomi.plan.distributions import Counts, Empirical, Normal

SKEWED = stats.gamma(3).ppf((np.arange(200) + 0.5) / 200)
SKEWED = (SKEWED - SKEWED.mean()) / SKEWED.std()

means, spreads = st.floats(0.05, 150), st.floats(0.05, 1.5)
batches = st.sampled_from([0.5, 1, 4, 6, 25])
kinds = st.sampled_from(["normal", "counts", "empirical"])


def demand_of(kind, mean, sd, size=1):
    mean, sd = np.full(size, float(mean)), np.full(size, float(sd))
    if kind == "empirical":
        return Empirical(mean, sd, SKEWED)
    return {"normal": Normal, "counts": Counts}[kind](mean, sd)


def outcomes(kind, mean, sd, quantities):
    """Expected waste and shortage of each quantity, from SciPy or from every possible demand."""
    if kind == "normal":
        z = (quantities - mean) / sd
        short = sd * (stats.norm.pdf(z) - z * stats.norm.sf(z))
        return short + quantities - mean, short
    if kind == "counts":
        p = 1 / max(sd**2 / mean, 1.0001)
        counts = stats.nbinom(mean * p / (1 - p), p)
        values = np.arange(counts.isf(1e-13) + 1)
        chances = counts.pmf(values)
    else:
        values = np.maximum(mean + sd * SKEWED, 0)
        values, chances = values * mean / values.mean(), np.full(len(SKEWED), 1 / len(SKEWED))
    left = quantities[:, None] - values
    return left.clip(0) @ chances, (-left).clip(0) @ chances


def every_quantity(mean, sd, batch):
    return np.arange(0, 2 * mean + 12 * sd + 2 * batch + 10, batch)


def test_the_worked_example():
    demand = demand_of("normal", 5011, 590)
    assert plan.waste_capped(demand, 0.01) == [4386]
    assert plan.shortage_capped(demand, 0.01) == [5563]
    assert plan.waste(demand, demand.mean) / 5011 == pytest.approx(0.047, abs=5e-4)


def test_normal_shortage_is_the_integral_of_unmet_demand():
    unmet, _ = integrate.quad(lambda d: (d - 110) * stats.norm.pdf(d, 100, 15), 110, 300)
    assert demand_of("normal", 100, 15).shortage(np.array([110.0])) == pytest.approx(unmet)


@given(kinds, means, spreads)
def test_waste_and_shortage_agree_with_brute_force(kind, mean, spread):
    quantities = np.linspace(0, 4 * mean + 3, 23)
    demand = demand_of(kind, mean, spread * mean, len(quantities))
    wasted, short = outcomes(kind, mean, spread * mean, quantities)
    np.testing.assert_allclose(plan.waste(demand, quantities), wasted, atol=1e-6)
    np.testing.assert_allclose(demand.shortage(quantities), short, atol=1e-6)


@given(kinds, means, spreads, batches, st.floats(0.01, 0.99))
def test_least_cost_agrees_with_brute_force(kind, mean, spread, batch, ratio):
    quantities = every_quantity(mean, spread * mean, batch)
    wasted, short = outcomes(kind, mean, spread * mean, quantities)
    costs = dict(zip(quantities, ratio * short + (1 - ratio) * wasted, strict=True))
    [chosen] = plan.least_cost(demand_of(kind, mean, spread * mean), ratio, batch)
    assert costs[chosen] == pytest.approx(min(costs.values()), abs=1e-6)


@given(kinds, means, spreads, batches, st.floats(0.005, 0.4))
def test_the_caps_agree_with_brute_force(kind, mean, spread, batch, cap):
    quantities = every_quantity(mean, spread * mean, batch)
    wasted, short = outcomes(kind, mean, spread * mean, quantities)
    demand, allowed = demand_of(kind, mean, spread * mean), cap * quantities + 1e-9
    assert plan.waste_capped(demand, cap, batch) == quantities[wasted <= allowed].max(initial=0)
    assert plan.shortage_capped(demand, cap, batch) == quantities[short <= allowed].min()


def test_certain_demand_is_met_exactly():
    demand = Normal(np.array([0.0, 12.0]), np.zeros(2))
    for quantities in (
        plan.least_cost(demand, 0.7),
        plan.waste_capped(demand, 0.01),
        plan.shortage_capped(demand, 0.01),
    ):
        assert quantities.tolist() == [0, 12]
