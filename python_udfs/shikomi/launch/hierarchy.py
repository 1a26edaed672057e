"""The planners' hierarchy of criteria, and the weights that their comparisons imply."""

import graphlib
import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from shikomi.errors import InputError

Comparison = Mapping[str, Any]

# 1/7 may be written 0.14 and 1/8 0.13: that is rounding, not a contradiction.
_ROUNDING = 0.05


@dataclass(frozen=True)
class Group:
    """Criteria with one parent. `ratios[i, j]` is how many times i matters more than j."""

    parent: str | None
    criteria: list[str]
    ratios: np.ndarray

    @property
    def weights(self) -> np.ndarray:
        """The rows' geometric means, scaled to sum to 1."""
        means = np.exp(np.log(self.ratios).mean(axis=1))
        return means / means.sum()

    @property
    def consistency_index(self) -> float:
        """(λ − n) / (n − 1) for the largest eigenvalue λ: 0 where all ratios agree."""
        n = len(self.criteria)
        return max(np.linalg.eigvals(self.ratios).real.max() - n, 0) / max(n - 1, 1)


@dataclass(frozen=True)
class Hierarchy:
    """Groups by parent. Items are scored on the leaves, the criteria that are no parent."""

    groups: dict[str | None, Group]
    parents: dict[str, str | None]

    @classmethod
    def read(cls, comparisons: Iterable[Comparison]) -> "Hierarchy":
        """From rows of parent, criterion, other_criterion, ratio and, if known, file and line."""
        rows: dict[str | None, list[Comparison]] = {}
        for row in comparisons:
            rows.setdefault(row["parent"] or None, []).append(row)
        rows = {parent: rows[parent] for parent in sorted(rows, key=lambda name: name or "")}
        _check_no_cycle(rows)
        parents = _parents(rows)
        _check_one_root(rows, parents)
        return cls({parent: _group(parent, given) for parent, given in rows.items()}, parents)

    @property
    def leaves(self) -> list[str]:
        return sorted(name for name in self.parents if name not in self.groups)

    @property
    def weights(self) -> np.ndarray:
        """The judged weight of each leaf: the groups' weights, multiplied down the hierarchy."""
        local = {
            name: weight
            for group in self.groups.values()
            for name, weight in zip(group.criteria, group.weights, strict=True)
        }
        return np.array([math.prod(map(local.__getitem__, self._line(n))) for n in self.leaves])

    def sensitivities(self, group: Group, learned: np.ndarray) -> np.ndarray:
        """q[i, j] = (p_i·w_j) / (p_j·w_i), where a parent's p is the sum of its leaves'.

        The judged ratios times q are the nearest ones whose geometric means give p. NaN where a
        weight is not positive.
        """
        lines = [self._line(leaf) for leaf in self.leaves]
        p = np.array([[name in line for line in lines] for name in group.criteria]) @ learned
        change = np.where(p > 0, p, np.nan) / group.weights
        return change[:, None] / change

    def _line(self, name: str | None) -> list[str]:
        """A criterion and those above it."""
        return [name, *self._line(self.parents[name])] if name in self.parents else []


def _named(rows: Iterable[Comparison]) -> list[str]:
    return sorted({row[side] for row in rows for side in ("criterion", "other_criterion")})


def _under(parent: str | None) -> str:
    return "at the top level" if parent is None else f'under "{parent}"'


def _refusal(cause: str, rows: Sequence[Comparison] = ()) -> InputError:
    places = sorted({f"{row['file']} line {row['line']}" for row in rows if row.get("line")})
    return InputError(f"{' and '.join(places) or 'criteria_comparisons'}: {cause}")


def _check_no_cycle(rows: Mapping[str | None, list[Comparison]]) -> None:
    try:
        graphlib.TopologicalSorter({name: _named(rows[name]) for name in rows}).prepare()
    except graphlib.CycleError as error:
        path = " under ".join(f'"{name}"' for name in error.args[1])
        raise _refusal(
            f"the hierarchy has a cycle: {path}. Change a parent, so that no criterion is under "
            "itself."
        ) from None


def _parents(rows: Mapping[str | None, list[Comparison]]) -> dict[str, str | None]:
    parents: dict[str, str | None] = {}
    for parent, given in rows.items():
        for name in _named(given):
            if parents.setdefault(name, parent) != parent:
                raise _refusal(
                    f'"{name}" is compared {_under(parents[name])} and {_under(parent)}. Give it '
                    "one parent, or a different name in each place."
                )
    return parents


def _check_one_root(
    rows: Mapping[str | None, list[Comparison]], parents: Mapping[str, str | None]
) -> None:
    """The root is blank, or the one parent that is compared with nothing, such as "goal"."""
    roots = [parent for parent in rows if parent not in parents]
    if len(roots) > 1:
        names = ", ".join(f'"{name}"' for name in roots if name is not None)
        raise _refusal(
            f"there are criteria under {names}, but no comparison gives that parent a weight. "
            "Compare it with its siblings (a blank parent is the top level), or mend its spelling."
        )


def _group(parent: str | None, rows: Sequence[Comparison]) -> Group:
    criteria = _named(rows)
    pairs: dict[tuple[str, ...], list[Comparison]] = {}
    for row in rows:
        _check_ratio(row)
        pairs.setdefault(tuple(sorted((row["criterion"], row["other_criterion"]))), []).append(row)
    missing = [pair for pair in itertools.combinations(criteria, 2) if pair not in pairs]
    if missing:
        listed = "; ".join(f'"{one}" with "{other}"' for one, other in missing)
        raise _refusal(
            f"comparisons are missing {_under(parent)}: {listed}. Add a row for each pair, in "
            "either direction."
        )
    logs = np.zeros((len(criteria), len(criteria)))
    for (i, one), (j, other) in itertools.combinations(enumerate(criteria), 2):
        logs[i, j] = _log_ratio(one, pairs[one, other])
    return Group(parent, criteria, np.exp(logs - logs.T))


def _stated(row: Comparison) -> str:
    return f'"{row["criterion"]}" to "{row["other_criterion"]}" is {row["ratio"]:g}'


def _check_ratio(row: Comparison) -> None:
    if not 0 < row["ratio"] < math.inf:
        raise _refusal(f"{_stated(row)}. Give a ratio above 0, such as 3 or 1/5.", [row])
    if row["criterion"] == row["other_criterion"] and row["ratio"] != 1:
        raise _refusal(
            f"{_stated(row)}. A criterion's ratio to itself is 1: remove the row.", [row]
        )


def _log_ratio(first: str, rows: Sequence[Comparison]) -> float:
    """The log of `first` to the other criterion, from the rows that compare the two."""

    def log(row: Comparison) -> float:
        return math.log(row["ratio"]) * (1 if row["criterion"] == first else -1)

    low, high = min(rows, key=log), max(rows, key=log)
    if log(high) - log(low) > _ROUNDING:
        raise _refusal(
            f"two comparisons contradict each other: {_stated(high)}, and {_stated(low)}. "
            "Keep one of them.",
            [low, high],
        )
    # Of 3 and 0.33, it is the larger that was not rounded.
    return log(max(rows, key=lambda row: row["ratio"]))
