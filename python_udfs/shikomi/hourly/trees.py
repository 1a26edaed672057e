"""LightGBM, repeatably, with models as text."""

from typing import Any

import numpy as np

_COMMON = {
    "max_bin": 63,
    "num_threads": 1,
    "deterministic": True,
    "force_col_wise": True,
    "seed": 0,
    "verbose": -1,
}


def fit(
    matrix: np.ndarray, target: np.ndarray, weight: np.ndarray | None = None, **parameters: Any
) -> str:
    """A booster as text. Its features go by position."""
    import lightgbm

    categorical = parameters.pop("categorical", [])
    rows = lightgbm.Dataset(matrix, target, weight=weight, categorical_feature=categorical)
    return lightgbm.train(_COMMON | parameters, rows).model_to_string()


def predict(model: str, matrix: np.ndarray) -> np.ndarray:
    import lightgbm

    return np.asarray(lightgbm.Booster(model_str=model).predict(matrix, num_threads=1))
