"""LightGBM over all series, which forecasts every horizon directly.

Target and features are relative to each series' recent level, so that small and large series
teach each other. One model learns the mean. Another learns the median of the next few days, mostly
from rows one day ahead.
"""

import functools
from typing import Any, TypedDict

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.plan import defaults, influence
from shikomi.settings import PlanSettings
from shikomi.support.arrays import day_numbers, floats
from shikomi.support.defaults import with_defaults

OUTPUTS = ("lightgbm", "lightgbm_median")

_NOT_FEATURES = (
    *("fold", "purpose", "store_id", "item_id", "origin", "date", "ordinary_demand"),
    *("demand", "lift", "is_rolling", "is_offered", "prior_level"),
    *("slow_level", "fast_level", "weeks_sold"),
)
# The median's model leaves out the features whose names begin with these words. They add little so
# close to the origin, and most of them would let it learn single days by heart.
_NOT_MEDIAN_FEATURES = (
    *("year_ago", "store_year_ago", "store_trend", "store_season", "store_surprise_3"),
    *("category_surprise", "surprise", "day_of_month", "temperature_change"),
    *("days_seen", "level", "day_level"),
)
_LEAST_ROWS, _LEAST_MEDIAN_ROWS = 300, 5000
_NEAR_HORIZON = 3
# A day's demand is capped at this many times the level, so that one huge day cannot bend the trees.
_LARGEST_RATIO = 30
# A leaf of the mean or the median holds this share of all rows, within these bounds. In a large
# shop a smaller one could hold a single day, and a small shop has too few rows for a larger one.
_LEAF_SHARE, _LEAST_LEAF, _LARGEST_LEAF = 0.005, 40, 100

_TREES = {
    "min_data_in_leaf": _LEAST_LEAF,
    "feature_fraction": 0.4,
    "bagging_fraction": 0.4,
    "bagging_freq": 1,
    "max_bin": 63,
    "bin_construct_sample_cnt": 20_000,
    "num_threads": 1,
    "deterministic": True,
    "force_col_wise": True,
    "seed": 0,
    "verbose": -1,
}
_MEAN = _TREES | {
    "objective": "tweedie",
    "tweedie_variance_power": 1.3,
    "num_leaves": 40,
    "bagging_fraction": 0.3,
}
_MEDIAN = _TREES | {
    "objective": "quantile",
    "alpha": 0.5,
    "learning_rate": 0.16,
    "num_leaves": 31,
    "feature_fraction": 0.8,
    "bagging_fraction": 0.6,
}
_MEDIAN_ROUNDS = 75
# The mean's rounds and learning rate. With few stores the result depends much on the seed unless
# the steps are small. From this many stores on, fewer and larger steps do as well.
_CHAIN_STORES = 10
_SHOP_STEPS, _CHAIN_STEPS = (160, 0.06), (100, 0.1)


class Booster(TypedDict):
    """What is stored. Trees are in LightGBM's text format."""

    features: list[str]
    mean_trees: str
    # None where too few rows were near their origin.
    median_trees: str | None
    # The last day that it learned from, in days since 1970.
    last_day: int


@with_defaults(rows=defaults.BOOSTING_ROWS)
def fit(rows: pa.Table, settings: PlanSettings) -> Booster | dict[str, Any]:
    """The trees, from rows of `boosting_features`. Too few rows give an empty model."""
    import lightgbm

    rows = rows.filter(pc.is_valid(rows["level"]))
    ratio = (floats(rows["ordinary_demand"]) / floats(rows["level"])).clip(0, _LARGEST_RATIO)
    if rows.num_rows < _LEAST_ROWS or not ratio.any():
        return {}
    features = [name for name in rows.column_names if name not in _NOT_FEATURES]
    matrix, weight = _matrix(rows, features), _row_weights(rows)

    def trees(parameters: dict[str, Any], rounds: int, used: Any, x: Any) -> str:
        data = lightgbm.Dataset(x[used], ratio[used], weight=weight[used] / weight.mean())
        return lightgbm.train(parameters, data, rounds).model_to_string()

    # Few of the randomly drawn rows look just one day ahead. So the median's model learns that
    # horizon from rows made for it, whose purpose is `next_day`, and leaves those few out.
    is_drawn = pc.not_equal(rows["purpose"], "next_day").to_numpy()
    near = np.flatnonzero(~is_drawn | (_is_near(rows) & (floats(rows["horizon"]) > 1)))
    leaf = {"min_data_in_leaf": int(np.clip(_LEAF_SHARE * len(ratio), _LEAST_LEAF, _LARGEST_LEAF))}
    is_chain = pc.count_distinct(rows["store_id"]).as_py() >= _CHAIN_STORES
    rounds, rate = _CHAIN_STEPS if is_chain else _SHOP_STEPS
    return {
        "features": features,
        "mean_trees": trees(_MEAN | leaf | {"learning_rate": rate}, rounds, is_drawn, matrix),
        "median_trees": (
            trees(_MEDIAN | leaf, _MEDIAN_ROUNDS, near, _for_median(matrix, features))
            if len(near) >= _LEAST_MEDIAN_ROWS
            else None
        ),
        "last_day": int(day_numbers(rows["date"]).max()),
    }


def predict(model: Booster | None, rows: pa.Table) -> np.ndarray:
    """Rows by OUTPUTS, in units of ordinary demand. NaN where a model does not apply."""
    ratios, level = np.full((rows.num_rows, len(OUTPUTS)), np.nan), floats(rows["level"])
    if model:
        matrix = _matrix(rows, model["features"])
        # A model that has seen the days after an origin must not forecast from it.
        is_usable = (level > 0) & (day_numbers(rows["origin"]) >= model["last_day"])
        is_near = is_usable & _is_near(rows)
        uses = [
            (model["mean_trees"], is_usable, matrix[is_usable]),
            (model["median_trees"], is_near, _for_median(matrix[is_near], model["features"])),
        ]
        for at, (trees, used, x) in enumerate(uses):
            if trees and used.any():
                ratios[used, at] = _booster(trees).predict(x, num_threads=1)
    return ratios.clip(0) * level[:, None]


def _row_weights(rows: pa.Table) -> np.ndarray:
    """A row counts by its level, since errors are scored in units."""
    level = floats(rows["level"])
    return np.minimum(level, influence.largest_size_in(rows, level))


def _for_median(matrix: np.ndarray, features: list[str]) -> np.ndarray:
    return matrix[:, [not name.startswith(_NOT_MEDIAN_FEATURES) for name in features]]


def _is_near(rows: pa.Table) -> np.ndarray:
    return floats(rows["horizon"]) <= _NEAR_HORIZON


@functools.lru_cache(maxsize=4)
def _booster(trees: str) -> Any:
    import lightgbm

    return lightgbm.Booster(model_str=trees)


def _matrix(rows: pa.Table, features: list[str]) -> np.ndarray:
    return np.column_stack([floats(rows[name], pa.float32()) for name in features])
