"""What each candidate and each adjustment gains, on real sales and on planted cases.

    python -m benchmarks.plan.ablation DATA_DIR [--only WORDS ...] [--keep DIR]

Each real set is cut once. The 30 days after the cut are scored, and the replayed 28 days before it
as forecasts of tomorrow.
"""

import argparse
import datetime as dt
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import joblib
import pandas as pd

from benchmarks import harness, nightly
from benchmarks.plan import cuts, planted, tomorrow
from benchmarks.plan.cuts import KEYS
from benchmarks.plan.variants import VARIANTS, Variant

# The days before its end at which each set is cut. Nothing was chosen on the last set.
CUTS = dict.fromkeys(cuts.DATA_SETS, 30) | {
    "pasta": 30,
    "fresh_grocer": 0,
    "montreal_cafe": 30,
    "school_canteens": 30,
}

_REPLAY_DAYS = 28
# The models that are slow to build, each after those that it reads.
_SLOW_MODELS = (
    *("daily_store_models", "daily_boosters", "candidate_backtests", "daily_ensemble"),
    *("planned_days", "replayed_days"),
)
_FIGURES = "store_id, item_id, date, forecast, p50, quantity"

Scorer = Callable[[Any], dict[str, Any]]


def try_variants(
    data: Path, settings: dict[str, Any], score: Scorer, variants: list[str]
) -> dict[str, dict[str, Any]]:
    """The scores of the product, under "", and of each variant. Each starts from the same build."""
    with tempfile.TemporaryDirectory() as folder:
        work, built = Path(folder, "work.duckdb"), Path(folder, "built")
        shop = nightly.warehouse(data, work).load(**settings)
        scores, history = {"": score(shop)}, _history(shop)
        shop.connection.close()
        shutil.copyfile(work, built)
        for name in variants:
            shutil.copyfile(built, work)
            shop = nightly.warehouse(data, work)
            with VARIANTS[name].change():
                _prepare(shop, VARIANTS[name], settings)
                is_same = VARIANTS[name].first not in _SLOW_MODELS and _history(shop) == history
                scores[name] = scores[""] if is_same else score(shop)
            shop.connection.close()
    return scores


def _history(shop: Any) -> Any:
    """A checksum of all that the models learn from."""
    return shop.rows("series_days", "sum(hash(*columns(*)))::text")


def _prepare(shop: Any, variant: Variant, settings: dict[str, Any]) -> None:
    """Begins a run that builds again whatever the variant can change."""
    # The fits notice by themselves when their history has changed.
    stale = _SLOW_MODELS[_SLOW_MODELS.index("candidate_backtests") :]
    if variant.first in _SLOW_MODELS:
        stale = _SLOW_MODELS[_SLOW_MODELS.index(variant.first) :]
        tables = shop.query("select table_name from information_schema.tables")["table_name"]
        shop.begin_run({"ledger", *tables} - set(stale), **settings)
    else:
        shop.load(**settings)
    for name in stale:
        shop.connection.execute(f"drop table if exists {name}")
    if variant.sql:
        shop.build(variant.first).connection.execute(variant.sql)


def real(source: Path, days_before_end: int, variants: list[str]) -> dict[str, dict[str, Any]]:
    """The scored rows, by variant and horizon."""
    cut = cuts.last_day(source) - dt.timedelta(days_before_end)
    days = tomorrow.series_days(source, cut, _REPLAY_DAYS)
    actuals = {
        "tomorrow": (days[days["is_scored"]], "replayed_days", "date - origin = 1"),
        "30 days": (cuts.actuals(source, cut), "planned_days", "true"),
    }

    def score(shop: Any) -> dict[str, pd.DataFrame]:
        return {
            horizon: rows[[*KEYS, "actual"]]
            .merge(shop.build(model).query(f"select {_FIGURES} from {model} where {which}"), "left")
            .fillna(0)
            for horizon, (rows, model, which) in actuals.items()
            if len(rows)
        }

    settings = {"as_of": str(cut), "correct_sold_out": False, "replay_days": _REPLAY_DAYS}
    return try_variants(source, settings, score, variants)


def simulated(simulate: Callable[[], planted.Planted], variants: list[str]) -> dict[str, Any]:
    """Whether each case holds, by variant."""
    inputs, cases = simulate()

    def score(shop: Any) -> dict[str, bool]:
        planned = shop.build("planned_days").query(f"select {_FIGURES} from planned_days")
        return {case.name: case.holds(planned) for case in cases}

    with tempfile.TemporaryDirectory() as data:
        harness.write(Path(data), "all", inputs)
        return try_variants(
            Path(data), {"replay_days": 0, "boosting_rows": 50_000}, score, variants
        )


def change(scores: dict[str, Any], variant: str) -> str:
    """For each horizon, the mean change of WAPE and of plan cost, in percent."""
    changes = []
    for horizon in scores[""]:
        own, whole = (cuts.figures([scores[name][horizon]]) for name in (variant, ""))
        changes.append(50 * sum(own[name] / whole[name] - 1 for name in ("wape", "plan_cost")))
    return " / ".join(f"{round(percent, 1) + 0:+.1f}" for percent in changes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public data sets")
    parser.add_argument("--only", nargs="+", default=[""], help="words in the variants' names")
    parser.add_argument("--workers", type=int, default=-1)
    parser.add_argument("--keep", type=Path, help="a folder of finished sets, to go on from")
    args = parser.parse_args()
    variants = [name for name in VARIANTS if any(words in name for words in args.only)]
    # The planted cases tell whether something is needed, so nothing is added for them.
    removals = [name for name in variants if name.startswith("without")]
    kept = joblib.Memory(args.keep, verbose=0).cache
    jobs = [joblib.delayed(kept(real))(args.data / name, CUTS[name], variants) for name in CUTS]
    jobs += [joblib.delayed(kept(simulated))(shop, removals) for shop in planted.SHOPS]
    results = joblib.Parallel(args.workers, batch_size=1)(jobs)
    scores, shops = dict(zip(CUTS, results, strict=False)), results[len(CUTS) :]

    def failed(variant: str) -> str:
        held = [case for shop in shops for case in shop.get(variant, {}).items()]
        return ", ".join(name for name, holds in held if not holds)

    rows = [
        {"variant": variant or "as it is"}
        | {name: change(scores[name], variant) for name in CUTS}
        | {"cases that fail": failed(variant)}
        for variant in ("", *variants)
    ]
    harness.show("Change of the error in percent: tomorrow / 30 days", rows)


if __name__ == "__main__":
    main()
