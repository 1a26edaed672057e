import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from shikomi.errors import InputError
from shikomi.launch.hierarchy import Hierarchy

EXAMPLE = [(None, "a", "b", 3), (None, "a", "c", 5), (None, "b", "c", 2)]


def read(rows):
    names = ("parent", "criterion", "other_criterion", "ratio")
    return Hierarchy.read(
        dict(zip(names, row, strict=True), file="pairs.csv", line=line)
        for line, row in enumerate(rows, 2)
    )


def random_hierarchy(rng):
    groups = {None: "abc", "a": "de", "c": "fghi", "f": "jk"}
    return read(
        (parent, *pair, 9 ** rng.uniform(-1, 1))
        for parent, names in groups.items()
        for pair in itertools.combinations(names, 2)
    )


@pytest.mark.parametrize(
    "rows",
    [
        EXAMPLE,
        [(None, "b", "a", 1 / 3), (None, "c", "a", 0.2), ("", "b", "c", 2)],
        [*EXAMPLE, (None, "b", "a", 0.33), (None, "a", "a", 1), (None, "a", "c", 5)],
        [("goal", *row[1:]) for row in EXAMPLE],
    ],
    ids=["as printed", "reversed", "whole matrix, rounded", "named root"],
)
def test_worked_example_gives_the_judged_weights(rows):
    assert read(rows).weights == pytest.approx([0.648329, 0.229651, 0.122020], abs=5e-7)


def test_weights_multiply_down_the_hierarchy():
    hierarchy = read([(None, "food", "price", 3), ("food", "taste", "size", 2)])
    weights = dict(zip(hierarchy.leaves, hierarchy.weights, strict=True))
    assert weights == pytest.approx({"taste": 0.5, "size": 0.25, "price": 0.25})


def test_consistency_index_matches_the_closed_form_for_three_criteria():
    loop = (3 * 2 / 5) ** (1 / 3)
    assert read(EXAMPLE).groups[None].consistency_index == pytest.approx((loop + 1 / loop - 2) / 2)


@given(st.integers(0, 10**6))
def test_implied_ratios_give_back_the_learned_weights(seed):
    rng = np.random.default_rng(seed)
    hierarchy = random_hierarchy(rng)
    learned = rng.dirichlet(np.full(len(hierarchy.leaves), 2))
    implied = [
        (group.parent, group.criteria[i], group.criteria[j], ratio)
        for group in hierarchy.groups.values()
        for (i, j), ratio in np.ndenumerate(group.ratios * hierarchy.sensitivities(group, learned))
    ]
    assert read(implied).weights == pytest.approx(learned)


def test_sensitivities_are_the_least_change_that_gives_the_weights():
    hierarchy, learned = read(EXAMPLE), np.array([0.2, 0.5, 0.3])
    pairs = np.triu_indices(3, 1)

    def miss(logs):
        changed = [(*row[:3], row[3] * np.exp(e)) for row, e in zip(EXAMPLE, logs, strict=True)]
        return (read(changed).weights - learned)[:2]

    least = minimize(
        lambda e: e @ e, np.zeros(3), constraints={"type": "eq", "fun": miss}, tol=1e-12
    )
    q = hierarchy.sensitivities(hierarchy.groups[None], learned)
    assert q[pairs] == pytest.approx(np.exp(least.x), rel=1e-4)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (EXAMPLE[:2], 'missing at the top level: "b" with "c"'),
        (
            [*EXAMPLE, (None, "b", "a", 3)],
            'line 2 and pairs.csv line 5: .* contradict .* "a" to "b" is 3, and "b" to "a" is 3',
        ),
        ([*EXAMPLE, (None, "a", "c", 4)], '"a" to "c" is 5, and "a" to "c" is 4'),
        ([*EXAMPLE, ("a", "d", "e", 1), ("d", "a", "f", 1)], 'cycle: "[ad]" under "[ad]" under'),
        ([("a", "a", "b", 1)], 'cycle: "a" under "a"'),
        ([*EXAMPLE, ("a", "b", "d", 1)], '"b" is compared at the top level and under "a"'),
        ([*EXAMPLE, ("aa", "d", "e", 1)], 'criteria under "aa", but no comparison'),
        ([(None, "a", "b", 0)], 'line 2: "a" to "b" is 0. Give a ratio above 0'),
        ([(None, "a", "a", 2)], "ratio to itself is 1"),
    ],
)
def test_bad_comparisons_are_refused_by_name(rows, message):
    with pytest.raises(InputError, match=message):
        read(rows)
