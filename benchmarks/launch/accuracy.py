"""Accuracy for new items: python -m benchmarks.launch.accuracy DATA_DIR

Every launch is forecast by a model that was chosen and fitted on earlier launches alone.
"""

import argparse
import dataclasses
import itertools
import tempfile
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from benchmarks import harness
from benchmarks.launch.simulations import rice_balls, scored_launches
from shikomi import launch
from shikomi.settings import LaunchSettings
from shikomi.warehouse import WAREHOUSE

MODELS = ("auto", "forest", "two_groups", "recent_median")
REFITS = 3


def later_launches(features: pa.Table, model: str) -> pd.DataFrame:
    """Forecasts of the later half of the launches, each made on the eve of its launch day."""
    settings = dataclasses.replace(LaunchSettings(), first_shipment_model=model)
    dates = sorted(features["date"].to_pylist())
    later = sorted(set(dates[len(dates) // 2 :]))
    forecasts = []
    for block in np.array_split(later, REFITS):
        fitted = launch.fit_shipments(features.filter(pc.field("date") < block[0]), settings)
        for day in block:
            new, past = (
                features.filter(f) for f in (pc.field("date") == day, pc.field("date") < day)
            )
            unseen = new.drop_columns("first_shipment")
            forecast = launch.forecast_shipments(fitted, unseen, settings, past).to_pandas()
            forecasts.append(forecast.assign(actual=new["first_shipment"].to_numpy()))
    return pd.concat(forecasts)


def shipment_errors(name: str, histories: list[pa.Table]) -> list[dict[str, object]]:
    rows = []
    for model in MODELS:
        later = pd.concat(later_launches(features, model) for features in histories)
        misses = (later["first_shipment"] - later["actual"]).abs()
        rows.append(
            {
                "data": name,
                "model": model,
                "launches": len(later),
                "relative_error": (misses / later["actual"]).mean(),
                "wape": misses.sum() / later["actual"].sum(),
                "coverage_80": later["actual"].between(later["p10"], later["p90"]).mean(),
                "used": later["model"].value_counts().to_dict(),
            }
        )
    return rows


def launches_in(data: Path) -> pa.Table:
    """The launches that the product finds in a data folder."""
    with tempfile.TemporaryDirectory() as out:
        harness.run(data, Path(out), "--only", "launch", "--workers", 1)
        with duckdb.connect(Path(out, WAREHOUSE), read_only=True) as connection:
            past = connection.sql("from launch_features where first_shipment is not null")
            harness.show(f"{data.name}: launch_accuracy", connection.table("launch_accuracy").df())
            return past.to_arrow_table()


def bento_launches(menus: Path) -> pa.Table:
    """Each menu is an item, with the calories and the remark of its first day."""
    days = pd.read_csv(menus, parse_dates=["datetime"])
    sales = days.rename(columns={"name": "item_id", "datetime": "sold_at", "y": "quantity"})
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder, menus.stem)
        data.mkdir()
        sales[["item_id", "sold_at", "quantity"]].to_csv(data / "sales.csv", index=False)
        items = sales.drop_duplicates("item_id")[["item_id", "kcal", "remarks"]]
        items.to_csv(data / "items.csv", index=False)
        return launches_in(data)


def weight_errors(noise: float, seeds: int) -> dict[str, object]:
    gaps, judged, learned = [], [], []
    for seed in range(seeds):
        market = scored_launches(seed, noise=noise)
        [result] = launch.learn_criteria(
            market.comparisons, LaunchSettings(), market.scores, market.launches
        ).to_pylist()
        last = pd.DataFrame(result["weights"]).groupby("criterion")["learned_weight"].last()
        gaps.append((last - market.weights).abs().max())
        later = pd.DataFrame(result["forecasts"]).merge(market.launches.to_pandas()).dropna()
        for errors, column in [(judged, "judged_sales"), (learned, "learned_sales")]:
            errors.append((later[column] / later["first_month_sales"] - 1).abs().mean())
    return {
        "noise": noise,
        "mean_largest_gap": np.mean(gaps),
        "worst_gap": max(gaps),
        "within_0.03": np.mean(np.less(gaps, 0.03)),
        "error_judged": np.mean(judged),
        "error_learned": np.mean(learned),
        "learned_wins": np.mean(np.less(learned, judged)),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="folder that holds the public data sets")
    data = parser.parse_args().data
    harness.show(
        "Learning AHP, 100 simulated markets of 24 months of 4 launches",
        [weight_errors(noise, seeds=100) for noise in (0.02, 0.05, 0.1)],
    )
    histories = {
        "simulated, 5% noise": [rice_balls(seed) for seed in range(3)],
        "bento_menus": [bento_launches(data / "as_exported" / "bento_menus.csv")],
        **{name: [launches_in(data / name)] for name in ("french_bakery", "greengrocer")},
    }
    rows = itertools.chain.from_iterable(itertools.starmap(shipment_errors, histories.items()))
    harness.show("First shipment, later half of the launches", list(rows))


if __name__ == "__main__":
    main()
