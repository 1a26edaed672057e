"""Why a forecast is what it is: the steps that made it, and the parts that add up to it."""

import numpy as np
import pyarrow as pa

from shikomi.plan import combining
from shikomi.plan.candidates import Forecasts
from shikomi.plan.forecast import Forecast
from shikomi.settings import PlanSettings
from shikomi.support.arrays import day_numbers, divide, floats

PARTS = ("weekday", "season", "weather", "holiday", "promotion")
STEP_LIST = pa.list_(
    pa.struct({"step": pa.string(), "forecast": pa.float64(), "weight": pa.float64()})
)

_LIFTED_PARTS = ("weather", "holiday", "promotion")
_DAYS_WITH_STEPS = 7
# The weekday takes a share of what the factors leave unexplained as if it were this much larger.
_WEEKDAY_SAY = 0.1
_LEAST_FACTOR = 1e-6


def steps(made: Forecast, given: Forecasts, coming: pa.Table, settings: PlanSettings) -> pa.Array:
    """For each row of the first days, a list of the candidates and the steps that changed the mean.

    The candidates carry the day's lift. Here they are shown for an ordinary day, so that the lift
    can be seen as a step.
    """
    members, lift = combining.members(settings), floats(coming["lift"]).clip(_LEAST_FACTOR)
    later = dict(made.steps)
    combined = later.pop("combined")
    names = np.array([*members, "combined", "lift", *later])
    means = np.column_stack(
        [made.candidates / lift[:, None], combined / lift, combined, *later.values()]
    )
    weights = np.full(means.shape, np.nan)
    weights[:, : len(members)] = made.weights

    # The weight of a candidate without a forecast of its own goes to the one that stood in for it.
    is_missing = np.column_stack([np.isnan(given.columns[name]) for name in members])
    step = np.tile(names, (len(lift), 1))
    if "smoothing" in members:
        weights[:, members.index("smoothing")] += (made.weights * is_missing).sum(axis=1)
        weights[:, : len(members)] *= ~is_missing
    else:
        step[:, : len(members)][is_missing] = "smoothing"

    is_changed = ~np.isclose(means, np.roll(means, 1, axis=1), rtol=1e-9, atol=0)
    is_shown = np.where(np.isnan(weights), is_changed | (names == "combined"), weights > 0)
    last = means.shape[1] - 1 - np.argmax(is_shown[:, ::-1], axis=1)
    means[np.arange(len(last)), last] = made.demand.mean * made.is_offered
    horizon = day_numbers(coming["date"]) - day_numbers(coming["origin"])
    is_shown &= (horizon <= _DAYS_WITH_STEPS)[:, None]
    fields = [pa.array(values[is_shown], from_pandas=True) for values in (step, means, weights)]
    entries = pa.StructArray.from_arrays(fields, fields=list(STEP_LIST.value_type))
    return pa.ListArray.from_arrays(np.append(0, is_shown.sum(axis=1).cumsum()), entries)


def parts(
    made: Forecast, given: Forecasts, coming: pa.Table, item: np.ndarray
) -> dict[str, np.ndarray]:
    """Units that add up to the forecast: one `level` for each item, and PARTS.

    The level is that of the item's first week on offer, cleared of the smoothing model's factors
    and the lifts. Those then move it, and share what is left between them. A later week's drift
    from the first counts as season, and so does the course of a launch.
    """
    forecast, lift = made.demand.mean * made.is_offered, floats(coming["lift"])
    own_share = 1 - given.columns["launch_weight"]
    logs = {part: own_share * _log(given.factors[part]) for part in PARTS}
    is_planned, day = forecast > 0, day_numbers(coming["date"])
    first_day = np.full(item.max() + 1, day.max())
    np.minimum.at(first_day, item[is_planned], day[is_planned])
    week = (day - first_day[item]).clip(0) // 7
    weeks, first_weeks = item * (week.max() + 1) + week, item * (week.max() + 1)

    ordinary = forecast * np.exp(-own_share * _log(lift))
    usual = is_planned * np.exp(sum(logs.values()))
    levels = divide(np.bincount(weeks, ordinary), np.bincount(weeks, usual))
    level = levels[first_weeks] * is_planned
    for part in _LIFTED_PARTS:
        logs[part] += own_share * _log(floats(coming[f"lift_{part}"]))

    total = _log(divide(forecast, level)) * is_planned
    drift = _log(divide(levels[weeks], level)) * is_planned
    left = total - drift - sum(logs.values())
    says = {part: np.abs(log) + _WEEKDAY_SAY * (part == "weekday") for part, log in logs.items()}
    logs = {part: logs[part] + own_share * left * says[part] / sum(says.values()) for part in PARTS}
    logs["season"] += drift + (1 - own_share) * left

    is_flat = np.abs(total) < 1e-9
    units_per_log = np.where(is_flat, level, (forecast - level) / np.where(is_flat, 1, total))
    units = {part: units_per_log * log for part, log in logs.items()}
    return units | {"level": level, "lift_units": forecast - ordinary}


def _log(factor: np.ndarray) -> np.ndarray:
    return np.log(factor.clip(_LEAST_FACTOR))
