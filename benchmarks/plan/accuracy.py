"""Accuracy and time of the daily forecast and plan on real sales, beside their peers.

python -m benchmarks.plan.accuracy DATA_DIR [--peers PYTHON]
"""

import argparse
import functools
import logging
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import joblib
import numpy as np
import pandas as pd
from scipy import stats

from benchmarks import harness
from benchmarks.plan import cuts
from benchmarks.plan.cuts import KEYS, Cut

_REGRESSORS = ["temperature", "is_holiday", "is_promotion", "is_event"]


def seasonal_naive(cut: Cut) -> pd.DataFrame:
    days = cut.series_days()
    keys = ["store_id", "item_id", "weekday"]
    last = days[~days["is_future"]].groupby(keys)["quantity"].last().rename("p50").reset_index()
    return cut.scored(days[days["is_future"]].merge(last, on=keys)[[*KEYS, "p50"]])


def plain_prophet(cut: Cut) -> pd.DataFrame:
    scored = cut.actuals[["store_id", "item_id"]].drop_duplicates()
    series = cut.series_days().merge(scored).groupby(["store_id", "item_id"])
    forecasts = joblib.Parallel(-1)(joblib.delayed(_prophet)(days) for _, days in series)
    return cut.scored(pd.concat(forecasts))


def _prophet(days: pd.DataFrame) -> pd.DataFrame:
    """The paper's Prophet, with demand normal around it by the spread of its residuals."""
    from prophet import Prophet

    logging.getLogger("cmdstanpy").disabled = True
    frame = days[_REGRESSORS].astype(float).assign(ds=days["date"], y=days["quantity"])
    past = ~days["is_future"].to_numpy()
    has_year = np.ptp(frame["ds"][past].to_numpy()) >= np.timedelta64(364, "D")
    prophet = Prophet(yearly_seasonality=bool(has_year), uncertainty_samples=0)
    for name in _REGRESSORS:
        prophet.add_regressor(name)
    fitted = prophet.fit(frame[past], timeout=120, seed=0).predict(frame)["yhat"].to_numpy()
    demand = stats.norm(fitted[~past], np.std(frame["y"][past] - fitted[past]) + 1e-9)
    levels = {"p10": 0.1, "p50": 0.5, "p90": 0.9, "quantity": cuts.SERVICE_LEVEL}
    return days[~past][KEYS].assign(**{k: demand.ppf(at).clip(0) for k, at in levels.items()})


def peer(python: Path, name: str, cut: Cut) -> pd.DataFrame:
    """A forecast by `peers/forecast.py`, in the environment of `python`."""
    series, forecasts = cut.out / "series.parquet", cut.out / "peer.parquet"
    days = cut.series_days()
    days.merge(days.loc[days["is_future"], KEYS[:2]].drop_duplicates()).to_parquet(series)
    harness.measure(
        [python, harness.ROOT / "benchmarks/peers/forecast.py", name, series, forecasts]
    )
    return cut.scored(pd.read_parquet(forecasts, columns=[*KEYS, "p50"]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public data sets")
    parser.add_argument("--no-prophet", action="store_true", help="leave out the slow peer")
    parser.add_argument(
        "--peers", type=Path, metavar="PYTHON", help="one that has peers/requirements.txt"
    )
    args = parser.parse_args()
    models = {"Shikomi": Cut.shikomi, "Seasonal naive": seasonal_naive}
    if not args.no_prophet:
        models["Prophet"] = plain_prophet
    for name in ("auto_ets", "mlforecast") if args.peers else ():
        models[name] = functools.partial(peer, args.peers, name)
    for name in cuts.DATA_SETS:
        folds, seconds = defaultdict(list), defaultdict(float)
        with tempfile.TemporaryDirectory() as work:
            for cut in cuts.cuts(args.data / name, Path(work)):
                seconds["Shikomi"] += cut.cost.seconds
                for model, forecast in models.items():
                    started = time.perf_counter()
                    folds[model].append(forecast(cut))
                    seconds[model] += time.perf_counter() - started
        figures = [
            {"model": model, **cuts.figures(rows), "seconds": seconds[model] / len(rows)}
            for model, rows in folds.items()
        ]
        harness.show(name, figures)


if __name__ == "__main__":
    main()
