"""LightGBM, repeatably, with models as text."""

from typing import Any

import numpy as np

_COMMON = {
    "max_bin": 63,
    "bin_construct_sample_cnt": 10_000,
    "enable_bundle": False,
    "num_threads": 1,
    "deterministic": True,
    "force_col_wise": True,
    "seed": 0,
    "verbose": -1,
}


def fit(
    matrix: np.ndarray,
    target: np.ndarray,
    start: np.ndarray,
    weight: np.ndarray | None = None,
    **parameters: Any,
) -> str:
    """A booster that corrects the raw scores `start`, as text. Its features go by position."""
    import lightgbm

    categorical = parameters.pop("categorical", [])
    rows = lightgbm.Dataset(
        matrix, target, weight=weight, init_score=start, categorical_feature=categorical
    )
    return lightgbm.train(_COMMON | parameters, rows).model_to_string()


def predict(model: str, matrix: np.ndarray, start: np.ndarray) -> np.ndarray:
    """Raw scores: log odds, for a classifier."""
    import lightgbm

    booster = lightgbm.Booster(model_str=model)
    return start + np.asarray(booster.predict(matrix, raw_score=True, num_threads=1))
