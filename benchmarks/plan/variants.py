"""The forecast with one thing taken out or put in, for the ablation.

The product has no switches for these. A variant patches its Python, or edits a table on the way.
"""

import contextlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import partial
from typing import Any
from unittest.mock import patch

import numpy as np
import pyarrow as pa

from shikomi import plan
from shikomi.plan import boosting, calibration, candidates, combining, steps
from shikomi.support.arrays import day_numbers
from shikomi.year import discounts, occasions, outlooks, unusual, weather

_SEEDS = 2


@dataclass(frozen=True)
class Variant:
    """`first` is the first model that it changes. `sql` edits its table once it is built."""

    first: str
    change: Callable[[], AbstractContextManager[Any]] = contextlib.nullcontext
    sql: str = ""


def _setting(first: str, module: object, name: str, value: object) -> Variant:
    return Variant(first, partial(patch.object, module, name, value))


def _candidates(priors: dict[str, tuple[float, float, float]]) -> Variant:
    return _setting("daily_ensemble", combining, "PRIOR_WEIGHTS", priors)


def _without_candidate(name: str) -> Variant:
    return _candidates({k: prior for k, prior in combining.PRIOR_WEIGHTS.items() if k != name})


def _with_candidate(name: str) -> Variant:
    return _candidates(combining.PRIOR_WEIGHTS | {name: (0.1, 0.1, 0.05)})


def _without_step(name: str) -> Variant:
    return Variant("daily_ensemble", partial(patch.dict, steps.STEPS, {name: lambda x, _: x}))


def _no_days(store: Any, sold: np.ndarray, *_: Any) -> tuple[np.ndarray, ...]:
    return np.ones((2, *sold.shape)), np.full(sold.shape, None), np.full(sold.shape, np.nan)


def no_calendar_lifts() -> AbstractContextManager[Any]:
    return patch.object(occasions, "lifts", _no_days)


def _recency_weights() -> AbstractContextManager[Any]:
    """A training row's weight halves with each year of its age."""
    plain = boosting._row_weights

    def weights(rows: pa.Table) -> np.ndarray:
        days = day_numbers(rows["date"])
        return plain(rows) * 0.5 ** ((days.max() - days) / 365)

    return patch.object(boosting, "_row_weights", weights)


@contextlib.contextmanager
def _mean_over_seeds() -> Iterator[None]:
    predict_one = boosting.predict

    def fit(rows: pa.Table, settings: Any) -> dict[str, Any]:
        models = []
        for seed in range(_SEEDS):
            with patch.dict(boosting._MEAN, seed=seed), patch.dict(boosting._MEDIAN, seed=seed):
                models.append(boosting.fit(rows, settings))
        return {"seeds": models}

    def predict(model: dict[str, Any] | None, rows: pa.Table) -> np.ndarray:
        return np.mean([predict_one(one, rows) for one in (model["seeds"] if model else [None])], 0)

    with patch.object(plan, "fit_booster", fit), patch.object(boosting, "predict", predict):
        yield


VARIANTS = {
    **{f"without {name}": _without_candidate(name) for name in combining.PRIOR_WEIGHTS},
    "without pooled weights": _setting("daily_ensemble", combining, "_POOLED_TRUST", (0, 0, 0)),
    "without series weights": _setting("planned_days", combining, "_SERIES_SHARPNESS", 0),
    "without series spreads": _setting("planned_days", calibration, "_SERIES_HALF_TRUST_DAYS", 1e9),
    "without the mean for a small median": _setting(
        "candidate_backtests", candidates, "SMALL_COUNT", 0
    ),
    "without Prophet's leash": _setting("daily_ensemble", steps, "_PROPHET_LEASH", 1e9),
    **{f"without {name}": _without_step(name) for name in steps.STEPS},
    "without calendar lifts": Variant("series_outlooks", no_calendar_lifts),
    "without weather lifts": _setting(
        "series_outlooks", weather, "lifts", lambda _, sold, __: np.ones((2, *sold.shape))
    ),
    "without discount lifts": _setting(
        "series_outlooks", discounts, "lifts", lambda sold, *_: np.ones((2, *sold.shape))
    ),
    "without the bound on special days": _setting(
        "series_outlooks", outlooks, "_ORDINARY_SDS", 1e9
    ),
    "without too_high": _setting(
        "item_reviews", unusual, "too_high", lambda _, sold, __: np.zeros(sold.shape, bool)
    ),
    "without part_trade": _setting(
        "item_reviews", unusual, "part_trade", lambda _, sold, __: np.zeros(sold.shape[1], bool)
    ),
    "without markdowns": Variant("item_day_markdowns", sql="delete from item_day_markdowns"),
    "without sell-outs": Variant("sold_out_days", sql="delete from sold_out_days"),
    "without past orders": Variant("item_calendar", sql="update item_calendar set ordered = 0"),
    "without renames": Variant("item_list", sql="update item_list set continued_as = null"),
    **{f"with {name}": _with_candidate(name) for name in ("weekday_profile", "store_pace")},
    "with recency weights": Variant("daily_boosters", _recency_weights),
    f"with a mean over {_SEEDS} seeds": Variant("daily_boosters", _mean_over_seeds),
}
