"""A robust linear correction to each store's hourly profile.

Where sales are mostly noise it is steadier than trees, and it carries a season or a crowd beyond
the range it has seen. A store's coefficients are shrunk towards the chain's.
"""

from typing import Any

import numpy as np

from shikomi.hourly.features import LARGEST_Z, Hours

# The prior is worth this many hours of a feature that varies by one sd.
_RIDGE = 300.0
_REWEIGHTINGS = 5


def fit(hours: Hours) -> dict[str, Any]:
    features = [name for name in hours.varying() if _kind(name)]
    design = _design(hours, features)
    target, stake = hours.target - hours.profile, hours.stake
    chain = _huber_ridge(design, target, stake)
    stores = {
        str(store): chain + _huber_ridge(design[own], target[own] - design[own] @ chain, stake[own])
        for store in np.unique(hours.store)
        for own in [np.flatnonzero(hours.store == store)]
        if len(own) < len(hours)
    }
    return {"features": features, "chain": chain, "stores": stores}


def predict(model: dict[str, Any], hours: Hours) -> np.ndarray:
    """Standardized sales. A store that the fit never saw gets the chain's coefficients."""
    stores, position = np.unique(hours.store, return_inverse=True)
    coefficients = np.array([model["stores"].get(str(store), model["chain"]) for store in stores])
    terms = _design(hours, model["features"]) * coefficients[position]
    return hours.profile + terms.sum(axis=1)


def _kind(name: str) -> str | None:
    if name.startswith("recent_"):
        return "correction"
    if name.startswith("past_") and name.endswith("_scaled"):
        return "rival"
    if name.startswith(("crowd_excess_", "crowd_surge_")) or name in (
        "is_holiday",
        "is_event",
        "is_promotion",
        "is_wet",
    ):
        return "share"
    return None


def _design(hours: Hours, features: list[str]) -> np.ndarray:
    """Each column is a change to the profile, in sds. What is unknown changes nothing."""
    design = hours.matrix(features).astype(float)
    kinds = np.array([_kind(name) for name in features])
    profile = hours.profile[:, None]
    design[:, kinds == "rival"] -= profile
    design[:, kinds == "share"] *= profile + (hours.usual / hours.sd)[:, None]
    return np.nan_to_num(design).clip(-2 * LARGEST_Z, 2 * LARGEST_Z)


def _huber_ridge(design: np.ndarray, target: np.ndarray, stake: np.ndarray) -> np.ndarray:
    """Squared loss within one sd and absolute loss beyond, by reweighted least squares."""
    penalty = _RIDGE * np.eye(design.shape[1])
    coefficients = np.zeros(design.shape[1])
    for _ in range(_REWEIGHTINGS):
        weighted = design.T * (stake / np.maximum(np.abs(target - design @ coefficients), 1))
        coefficients = np.linalg.solve(weighted @ design + penalty, weighted @ target)
    return coefficients
