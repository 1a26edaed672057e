"""Accuracy one hour ahead on real sales: beside two peers, by band, and as the paper gives it.

python -m benchmarks.hourly.accuracy DATA_DIR
"""

import argparse
import tempfile
from pathlib import Path

import lightgbm
import numpy as np
import pandas as pd

from benchmarks import harness

TARGETS = {"montreal_cafe": 3.56, "french_bakery": 30.9}
TABLE_3 = ["statistical", "realtime", "mean", "harmonic", "paper", "linear", "blend", "forecast"]
TABLE_4 = ["paper", "weighted", "weighted_blend"]


def peers(data: Path, scored: pd.Series) -> dict[str, pd.Series]:
    """Two simple forecasts of the `scored` hours, from the input files alone."""
    lines = pd.read_parquet(data / "sales.parquet")
    measure = "amount" if "amount" in lines else "quantity"
    sold = lines.groupby(lines["sold_at"].dt.floor("h"))[measure].sum()
    sales = sold.asfreq("h", fill_value=0)
    features = pd.DataFrame({f"lag_{lag}": sales.shift(lag) for lag in (1, 2, 3, 24, 168)})
    features["mean"] = pd.concat([sales.shift(168 * n) for n in (1, 2, 3, 4)], axis=1).mean(axis=1)
    features["hour"], features["weekday"] = sales.index.hour, sales.index.day_of_week
    if (data / "weather_hourly.parquet").exists():
        weather = pd.read_parquet(data / "weather_hourly.parquet").set_index("valid_at")
        features = features.join(weather.select_dtypes("number"))
    past = sold[sold.index < scored.min()]
    trees = lightgbm.LGBMRegressor(
        objective="l1", n_estimators=300, learning_rate=0.03, n_jobs=1, verbose=-1
    ).fit(features.loc[past.index], past)
    return {
        "same hour, mean of the last 4 weeks": features.loc[scored, "mean"].to_numpy(),
        "LightGBM on lags": trees.predict(features.loc[scored]),
    }


def band_figures(hours: pd.DataFrame) -> list[dict[str, object]]:
    """Precision and recall of each band, in rows of `hourly_backtest`."""
    actual = hours["actual"]
    truths = {"high": actual > hours["high_above"], "low": actual < hours["low_below"]}
    return [
        {
            "band": band,
            "hours": is_true.sum(),
            "share_of_hours": is_true.mean(),
            "flagged": is_flagged.sum(),
            "precision": is_true[is_flagged].mean(),
            "recall": is_flagged[is_true].mean(),
        }
        for band, is_true in truths.items()
        for is_flagged in [hours["band"] == band]
    ]


def usual_by_week(hours: pd.DataFrame) -> pd.DataFrame:
    """`usual` over actual sales, in each week from Monday."""
    weeks = hours.groupby(hours["date"].dt.to_period("W"))[["usual", "actual"]].sum()
    return (weeks["usual"] / weeks["actual"]).rename("usual_over_sales").reset_index()


def report(data: Path, out: Path) -> None:
    harness.run(data, out, "--only", "hourly")
    hours = harness.query(out, "from hourly_backtest where actual > 0 order by hour")
    forecasts = peers(data, hours["hour"]) | {f"Shikomi ({hours['model'][0]})": hours["forecast"]}
    errors = {name: np.abs(each - hours["actual"]).mean() for name, each in forecasts.items()}
    errors["target"] = TARGETS[data.name]
    harness.show(
        f"{data.name}: MAE on the {len(hours)} held-out hours with a sale",
        [{"forecast": name, "mae": mae} for name, mae in errors.items()],
    )
    backtest = harness.query(out, "from hourly_backtest")
    harness.show(f"{data.name}: bands", band_figures(backtest))
    harness.show(f"{data.name}: how usual follows the level", usual_by_week(backtest))
    accuracy = harness.query(out, "from hourly_accuracy")
    rates = 100 * accuracy.pivot(index="model", columns="segment", values="improvement_rate")
    for number, models in ((3, TABLE_3), (4, TABLE_4)):
        title = f"{data.name}: table {number}, % better than statistical"
        harness.show(title, rates.loc[models].round(2).reset_index())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA_DIR", help="holds the public data sets")
    folder = parser.parse_args().data
    for name in TARGETS:
        with tempfile.TemporaryDirectory() as out:
            report(folder / name, Path(out))


if __name__ == "__main__":
    main()
