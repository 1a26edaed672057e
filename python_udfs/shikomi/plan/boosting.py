"""One LightGBM over all series, which forecasts every horizon directly.

Target and features are relative to each series' recent level, so that small and large series
teach each other.
"""

import functools
from typing import Any

import numpy as np
import pyarrow as pa

from shikomi.arrays import floats
from shikomi.settings import PlanSettings

_NOT_FEATURES = ("fold", "purpose", "store_id", "item_id", "origin", "date", "demand")
_LEAST_ROWS = 300
_ROUNDS = 160
_PARAMETERS = {
    "objective": "tweedie",
    "tweedie_variance_power": 1.3,
    "learning_rate": 0.09,
    "num_leaves": 40,
    "min_data_in_leaf": 40,
    "feature_fraction": 0.4,
    "bagging_fraction": 0.4,
    "bagging_freq": 1,
    "max_bin": 63,
    "num_threads": 1,
    "deterministic": True,
    "force_col_wise": True,
    "seed": 0,
    "verbose": -1,
}


def fit(rows: pa.Table, settings: PlanSettings) -> dict[str, Any]:
    """The trees as text, from rows of `boosting_features`. Too few rows give an empty model."""
    import lightgbm

    level, demand = floats(rows["level"]), floats(rows["demand"])
    if rows.num_rows < _LEAST_ROWS or not demand.any():
        return {}
    features = [name for name in rows.column_names if name not in _NOT_FEATURES]
    data = lightgbm.Dataset(_matrix(rows, features), demand / level, weight=level / level.mean())
    booster = lightgbm.train(_PARAMETERS, data, _ROUNDS)
    return {"features": features, "trees": booster.model_to_string()}


def predict(model: dict[str, Any] | None, rows: pa.Table) -> np.ndarray:
    """Mean demand for each row, or NaN without a model."""
    if not model or rows.num_rows == 0:
        return np.full(rows.num_rows, np.nan)
    ratio = _booster(model["trees"]).predict(_matrix(rows, model["features"]), num_threads=1)
    return ratio * floats(rows["level"])


@functools.lru_cache(maxsize=2)
def _booster(trees: str) -> Any:
    import lightgbm

    return lightgbm.Booster(model_str=trees)


def _matrix(rows: pa.Table, features: list[str]) -> np.ndarray:
    return np.column_stack([floats(rows[name]).astype(np.float32) for name in features])
