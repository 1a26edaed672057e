import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from benchmarks.launch.simulations import scored_launches
from shikomi.launch import learn_criteria
from shikomi.launch.learning import PlainLearner, ScaledLearner
from shikomi.settings import LaunchSettings

SEEDS = st.integers(0, 10**6)


def random_periods(seed):
    rng = np.random.default_rng(seed)
    criteria = rng.integers(2, 7)
    sizes = rng.integers(1, 5, criteria + 3)
    periods = [(rng.uniform(0, 100, (n, criteria)), rng.uniform(20, 90, n)) for n in sizes]
    return rng.dirichlet(np.full(criteria, 3)), periods


def taught(learner, periods):
    for scores, sales in periods:
        learner.update(np.array(scores, dtype=float), np.array(sales, dtype=float))
    return learner


def stacked(periods):
    return [np.concatenate(part) for part in zip(*periods, strict=True)]


def learn(market, scores=None, launches=None, **settings):
    [result] = learn_criteria(
        market.comparisons,
        LaunchSettings(**settings),
        market.scores if scores is None else scores,
        market.launches if launches is None else launches,
    ).to_pylist()
    return {name: pd.DataFrame(rows) for name, rows in result.items()}


def test_worked_example_in_the_plain_form():
    learner = PlainLearner(np.full(3, 1 / 3))
    taught(learner, [([[80, 60, 40], [50, 70, 90], [30, 90, 60]], [62, 69, 63])])
    assert learner.weights == pytest.approx([0.325, 0.425, 0.25], abs=5e-7)
    taught(learner, [([[70, 40, 80], [60, 60, 20]], [59, 52])])
    assert learner.weights == pytest.approx([0.331235, 0.444013, 0.224752], abs=5e-7)


@given(SEEDS)
def test_recursive_update_equals_the_batch_solution_and_scipys(seed):
    judged, periods = random_periods(seed)
    u, s = stacked(periods)
    recursive = taught(PlainLearner(judged), periods).weights

    # The last weight is 1 less the others, which leaves ordinary least squares.
    others = np.linalg.lstsq(u[:, :-1] - u[:, -1:], s - u[:, -1])[0]
    assert recursive == pytest.approx([*others, 1 - others.sum()], abs=1e-6)

    constrained = minimize(
        lambda p: np.mean(((s - u @ p) / 100) ** 2),
        judged,
        constraints={"type": "eq", "fun": lambda p: p.sum() - 1},
        tol=1e-14,
    )
    assert recursive == pytest.approx(constrained.x, abs=1e-4)


def test_plain_form_keeps_the_judged_weights_until_they_are_determined():
    learner = taught(
        PlainLearner(np.array([0.5, 0.3, 0.2])), [([[1, 2, 3], [2, 4, 6]], [2, 5])] * 3
    )
    assert list(learner.weights) == [0.5, 0.3, 0.2]
    assert not learner.has_learned


@given(SEEDS)
def test_scaled_weights_are_positive_whatever_the_periods_and_the_unit_of_sales(seed):
    judged, periods = random_periods(seed)
    u, s = stacked(periods)
    stepwise = taught(ScaledLearner(judged, 0.15), periods)
    at_once = taught(ScaledLearner(judged, 0.15), [(u, 1000 * s)])
    assert stepwise.weights.min() > 0
    assert stepwise.weights.sum() == pytest.approx(1)
    assert at_once.weights == pytest.approx(stepwise.weights, abs=1e-8)
    assert at_once.scale == pytest.approx(1000 * stepwise.scale)


@given(SEEDS)
def test_scaled_form_with_a_loose_prior_is_scipys_bounded_fit(seed):
    judged, periods = random_periods(seed)
    u, s = stacked(periods)
    bounded = minimize(
        lambda x: np.mean(((s - x[0] * u @ x[1:]) / 100) ** 2),
        [1, *judged],
        bounds=[(0, None), *((0.01 * w, 1) for w in judged)],
        constraints={"type": "eq", "fun": lambda x: x[1:].sum() - 1},
        tol=1e-14,
    )
    learner = taught(ScaledLearner(judged, 1e4), periods)
    assert [learner.scale, *learner.weights] == pytest.approx(bounded.x, abs=1e-4)


@pytest.mark.parametrize("period", [([[0, 0]], [5]), ([[3, 4]], [0]), ([[3, 4]] * 5, [70] * 5)])
def test_launches_that_tell_nothing_leave_the_weights_as_judged(period):
    learner = taught(ScaledLearner(np.array([0.7, 0.3]), 0.15), [period])
    assert learner.weights == pytest.approx([0.7, 0.3])


@pytest.mark.parametrize("seed", range(3))
def test_default_learns_planted_weights_and_beats_the_judged_ones(seed):
    market = scored_launches(seed)
    result = learn(market)
    last = result["weights"].groupby("criterion").last()
    assert (last["learned_weight"] - market.weights).abs().max() < 0.03
    assert (last["judged_weight"] - market.weights).abs().max() > 0.3

    later = result["forecasts"].merge(market.launches.to_pandas()).dropna()
    errors = later[["learned_sales", "judged_sales"]].div(later["first_month_sales"], axis=0) - 1
    assert errors["learned_sales"].abs().mean() < errors["judged_sales"].abs().mean() / 2


def test_a_forecast_uses_no_month_that_was_unfinished_on_its_launch_day():
    market = scored_launches(0, months=12)
    launches = market.launches.to_pandas()
    launch = launches.iloc[30]
    unfinished = launches["launch_date"] > launch["launch_date"] - pd.Timedelta(days=30)
    launches.loc[unfinished, "first_month_sales"] *= 3
    before = learn(market)["forecasts"]
    after = learn(market, launches=pa.Table.from_pandas(launches))["forecasts"]
    pd.testing.assert_frame_equal(before[:31], after[:31])
    assert after["learned_sales"].iloc[-1] > 1.5 * before["learned_sales"].iloc[-1]


def test_items_with_missing_or_conflicting_scores_are_named_and_left_out():
    market = scored_launches(0, months=3)
    lost = (pc.field("item_id") == "M001") & (pc.field("criterion") == "Taste")
    extra = [("M002", "Taste", 0), ("M003", "Packging", 50)]
    rows = market.scores.filter(~lost).to_pylist()
    rows += [dict(zip(market.scores.column_names, row, strict=True)) for row in extra]
    result = learn(market, scores=pa.Table.from_pylist(rows))
    notes = result["notes"].fillna("").set_index("item_id")["note"]
    assert "no score for Taste" in notes["M001"]
    assert "different scores for Taste" in notes["M002"]
    assert 'The nearest there is "Packaging"' in notes[""]
    assert set(market.launches["item_id"].to_pylist()) - set(result["forecasts"]["item_id"]) == {
        "M001",
        "M002",
    }


def test_without_results_the_judged_weights_stand_with_a_note():
    market = scored_launches(0, months=1)
    launches = market.launches.set_column(2, "first_month_sales", pa.nulls(4, pa.float64()))
    result = learn(market, launches=launches)
    assert result["weights"]["learned_weight"].equals(result["weights"]["judged_weight"])
    assert result["forecasts"]["learned_sales"].isna().all()
    assert list(result["notes"]["kind"]) == ["fallback"]


def test_a_negative_plain_weight_has_no_sensitivity_and_a_warning():
    result = learn(scored_launches(0), ahp_form="plain")
    assert result["comparisons"]["sensitivity"].isna().any()
    assert result["comparisons"]["sensitivity"].min() > 0
    assert result["notes"]["note"].str.contains("sensitivities are undefined").any()
