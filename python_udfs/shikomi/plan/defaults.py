"""What the plan's public functions assume of a table that has only the columns of format 1."""

from operator import itemgetter

import pyarrow as pa

from shikomi.support.arrays import day_numbers

_NO_NUMBER = pa.scalar(None, pa.float64())
_ON_SALE = {"is_offered": True, "prior_level": _NO_NUMBER, "lift": 1.0}

SERIES = {"ordinary_demand": itemgetter("demand")}
BOOSTING_ROWS = SERIES | _ON_SALE | {"fold": 0, "is_rolling": True}
# The folds are numbered from the newest origin.
ORIGINS = {"fold": lambda origins: pa.array(-day_numbers(origins["origin"]))}
COMING = (
    _ON_SALE
    | dict.fromkeys(("lift_holiday", "lift_weather", "lift_promotion"), 1.0)
    | {"origin": itemgetter("as_of"), "status": "on_sale", "most_expected": _NO_NUMBER}
    | {"lift_reason": pa.scalar(None, pa.string())}
)
POOLED = {"fold": 0}


def _origins(backtests: pa.Table) -> pa.Array:
    days = day_numbers(backtests["date"]) - backtests["horizon"].to_numpy()
    return pa.array(days, pa.int32()).cast(pa.date32())


BACKTESTS = (
    {"origin": _origins, "is_rolling": True, "is_offered": True}
    | dict.fromkeys(("last_days", "store_pace", "shifted", "restart"), itemgetter("smoothing"))
    | {"lightgbm_median": itemgetter("lightgbm"), "shift_chance": 0.0, "restart_share": 0.0}
)
