"""The paper's waste model, and the reading of its SHAP values."""

from typing import TYPE_CHECKING, Any

import numpy as np

from shikomi.switching.grid import Grid

if TYPE_CHECKING:
    from lightgbm import Booster

WEATHER = (
    "temperature_mean",
    "solar_radiation",
    "wind_speed",
    "precipitation",
    "snowfall",
    "humidity",
)
WEATHER_KINDS = ("wind_direction", "condition")

# Small trees: a year gives an item a few hundred rows.
_PARAMETERS = {
    "objective": "l2",
    "learning_rate": 0.2,
    "num_leaves": 8,
    "min_data_in_leaf": 10,
    "max_bin": 63,
    "num_threads": 1,
    "deterministic": True,
    # With so few rows, these three save a fifth of the time.
    "force_row_wise": True,
    "enable_bundle": False,
    "is_enable_sparse": False,
    "feature_pre_filter": False,
    "seed": 0,
    "verbosity": -1,
}


def features(grid: Grid, items: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """Days by the stock of `items` and then the weather, and which columns are categorical."""
    stock = grid["stock"][:, [grid.items.index(item) for item in items]]
    x = np.column_stack([stock, *(grid.daily(name) for name in WEATHER + WEATHER_KINDS)])
    return x, np.arange(x.shape[1]) >= len(items) + len(WEATHER)


def boost(
    x: np.ndarray,
    y: np.ndarray,
    rounds: int = 30,
    kinds: list[int] | None = None,
    **parameters: Any,
) -> "Booster":
    """LightGBM on unnamed columns, as it refuses names like 弁当[大]. `kinds` are categorical."""
    import lightgbm

    data = lightgbm.Dataset(x, y, categorical_feature=kinds or [])
    return lightgbm.train(_PARAMETERS | parameters, data, rounds, keep_training_booster=True)


def predict(booster: "Booster", x: np.ndarray) -> np.ndarray:
    return np.asarray(booster.predict(x, num_threads=1))


def shap_values(booster: "Booster", x: np.ndarray) -> tuple[np.ndarray, float]:
    """Φ, rows by features, and the base value that completes each row's sum to its prediction."""
    values = np.asarray(booster.predict(x, pred_contrib=True, num_threads=1))
    return values[:, :-1], float(values[0, -1])


def correlations(x: np.ndarray, shap: np.ndarray) -> np.ndarray:
    """r of equation 9, over the rows where the feature is known; 0 where either is constant."""
    is_known = np.isfinite(x)
    rows = is_known.sum(axis=0).clip(1)
    x, shap = (np.where(is_known, values, 0) for values in (x, shap))
    x, shap = (is_known * (values - values.sum(axis=0) / rows) for values in (x, shap))
    spreads = np.linalg.norm(x, axis=0), np.linalg.norm(shap, axis=0)
    varies = (spreads[0] > 1e-9) & (spreads[1] > 1e-9)
    return np.where(varies, (x * shap).sum(axis=0) / (spreads[0] * spreads[1]).clip(1e-18), 0)


def importances(shap: np.ndarray, correlation: np.ndarray) -> np.ndarray:
    """L of equation 10: mean|Φ_k|·|r_k| / Σ_j mean|Φ_j|."""
    size = np.abs(shap).mean(axis=0)
    return size * np.abs(correlation) / max(size.sum(), 1e-12)
