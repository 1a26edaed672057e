import itertools
import math

import numpy as np
import pytest
import shap
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from relations import counters
from shikomi import relations
from shikomi.errors import InputError
from shikomi.relations import paper
from shikomi.settings import RelationSettings
from shikomi.support.model_text import to_json


@pytest.fixture(scope="module")
def fitted():
    rng = np.random.default_rng(0)
    x = rng.integers(0, 12, (300, 4)).astype(float)
    waste = x[:, 0] + 0.5 * x[:, 1] - 0.5 * x[:, 2] + rng.normal(0, 0.5, 300)
    return paper.boost(x, waste), x


def expected_given(node, row, known):
    """Equation 8 for one tree: a split on an unknown feature is averaged over the training rows."""
    if "leaf_value" in node:
        return node["leaf_value"]
    children = node["left_child"], node["right_child"]
    if node["split_feature"] in known:
        goes_right = row[node["split_feature"]] > node["threshold"]
        return expected_given(children[int(goes_right)], row, known)
    counts = [child.get("internal_count", child.get("leaf_count")) for child in children]
    return np.average([expected_given(child, row, known) for child in children], weights=counts)


def test_shap_values_match_the_shap_package_and_sum_to_the_prediction(fitted):
    booster, x = fitted
    values, base = paper.shap_values(booster, x)
    explainer = shap.TreeExplainer(booster)
    # Left alone, the package would hand the work to LightGBM instead of using its own algorithm.
    explainer.model.model_type = "internal"
    np.testing.assert_allclose(values, explainer.shap_values(x), atol=1e-8)
    np.testing.assert_allclose(base + values.sum(axis=1), paper.predict(booster, x), atol=1e-8)


def test_shap_values_match_equation_7_by_brute_force(fitted):
    booster, x = fitted
    trees = [tree["tree_structure"] for tree in booster.dump_model()["tree_info"]]
    subsets = [frozenset(s) for n in range(5) for s in itertools.combinations(range(4), n)]
    worth = {s: sum(expected_given(tree, x[0], s) for tree in trees) for s in subsets}
    exact = [
        sum((worth[s | {k}] - worth[s]) / (4 * math.comb(3, len(s))) for s in subsets if k not in s)
        for k in range(4)
    ]
    np.testing.assert_allclose(paper.shap_values(booster, x[:1])[0][0], exact, atol=1e-8)


@pytest.fixture(scope="module")
def store(shelves):
    days = shelves[shelves["item_id"] <= "DL03"]
    return to_json(relations.fit_store(counters.table(days), RelationSettings())), days


def test_an_explanation_equals_that_of_shaps_own_explainer(store):
    model, days = store
    explanation = relations.explain_waste(model, days.sample(frac=1, random_state=0), "DL02")
    assert explanation.feature_names[:4] == ["DL02", "DL01", "DL03", "temperature_mean"]

    first_year = days[days["date"] < days["date"].min() + np.timedelta64(365, "D")]
    stock = first_year.pivot(index="date", columns="item_id", values="stock")
    np.testing.assert_array_equal(explanation.data[:, :3], stock[["DL02", "DL01", "DL03"]])
    waste = first_year.query("item_id == 'DL02'")["waste"].to_numpy()
    expected = shap.TreeExplainer(paper.boost(explanation.data, waste, kinds=[9, 10]))
    expected = expected(explanation.data)
    np.testing.assert_allclose(explanation.values, expected.values, atol=1e-8)
    np.testing.assert_allclose(explanation.base_values, expected.base_values, atol=1e-8)


@pytest.mark.parametrize(
    ("item_id", "kept", "message"),
    [
        ("DL09", "stock >= 0", "'DL09' has no waste model"),
        ("DL02", "item_id == 'DL02'", "all the rows of shelf_days"),
        ("DL02", "date > '2025-09-01'", "none of the training days"),
    ],
)
def test_an_explanation_names_what_it_lacks(store, item_id, kept, message):
    model, days = store
    with pytest.raises(InputError, match=message):
        relations.explain_waste(model, days.query(kept), item_id)


def test_r_and_l_of_a_worked_example():
    x = np.array([[0, 5, 1], [1, 5, 3], [2, 5, 2], [np.nan, 5, np.nan]])
    values = np.array([[-3, 0, 1], [0, 0, 0], [3, 0, -1], [0, 0, 0]])
    r = paper.correlations(x, values)
    assert r == pytest.approx([1, 0, -0.5])
    assert paper.importances(values, r) == pytest.approx([0.75, 0, 0.125])


def test_r_has_the_sign_of_the_planted_effect(fitted):
    booster, x = fitted
    values, _ = paper.shap_values(booster, x)
    r = paper.correlations(x, values)
    assert r[1] > 0.9 and r[2] < -0.9
    assert paper.importances(values, r)[3] < 0.02


@given(arrays(float, (2, 6, 3), elements=st.integers(-9, 9)))
def test_r_and_l_stay_in_range(values):
    r = paper.correlations(*values)
    importance = paper.importances(values[1], r)
    assert np.all(np.abs(r) <= 1 + 1e-9)
    assert importance.min() >= 0 and importance.sum() <= 1 + 1e-9
