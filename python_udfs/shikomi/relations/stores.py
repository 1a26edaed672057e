"""Fits, tests and scores the waste models of one store."""

import json

import numpy as np
import pyarrow as pa

from shikomi.relations import paper, waste
from shikomi.relations.stored import StoreModels, Study, WasteModel
from shikomi.settings import RelationSettings
from shikomi.switching.grid import Grid

MODEL, BASELINE = "selected_with_trade", "stock_minus_usual"

SCORES = pa.schema(
    {
        "item_id": pa.string(),
        "date": pa.date32(),
        "stock": pa.float64(),
        "forecast": pa.float64(),
        "model_name": pa.string(),
        "model": pa.string(),
        "inputs": pa.list_(pa.float64()),
    }
)


def fit_store(rows: pa.Table, settings: RelationSettings) -> StoreModels:
    """Fits a waste model for each of one store's regular items, and studies it as the paper does.

    Args:
        rows: The store's rows of `shelf_days`, one per item and day.
        settings: They choose the items, the features and the test days.
    """
    grid = Grid(rows)
    regulars = grid.regulars(grid["sold"], settings.relation_min_days)
    sold_so_far = np.nancumsum(grid["sold"], axis=0)
    models, studies = {}, []
    for item in regulars:
        days = np.isfinite(grid["waste"][:, item])
        if days.sum() < settings.relation_min_days:
            continue
        dates = grid.dates[days]
        last_trained = max(dates[-1] - settings.waste_test_days, dates[(len(dates) - 1) // 2])
        train = days & (grid.dates <= last_trained)
        size = sold_so_far[np.flatnonzero(train)[-1]]
        others = grid.candidates(item, regulars, size, settings.relation_candidates)
        study, selected = _study(grid, item, others, train, days & ~train, settings)
        studies.append(study)
        models[grid.items[item]] = waste.fit(grid, item, days, *selected)
    return {"models": models, "studies": studies}


def score_store(store: StoreModels | None, rows: pa.Table, _: RelationSettings) -> pa.Table:
    """Forecasts the units that one store will throw away at closing.

    Args:
        store: What `fit_store` returned. Without it, the forecast is stock minus usual sales.
        rows: The days to forecast, with the columns of `shelf_days`.

    Returns:
        A table of `SCORES`. The rows of the last day carry their model and its inputs along.
    """
    grid = Grid(rows)
    scores = []
    for item, item_id in enumerate(grid.items):
        model = store["models"].get(item_id) if store else None
        forecast = _forecast(model, grid, item)
        for day in np.flatnonzero(np.isfinite(forecast)):
            score = {
                "item_id": item_id,
                "date": int(grid.dates[day]),
                "stock": grid["stock"][day, item],
                "forecast": round(forecast[day], 3),
                "model_name": MODEL if model else BASELINE,
            }
            if model and day == len(grid.dates) - 1:
                score |= {
                    "model": json.dumps(model),
                    "inputs": waste.inputs(model, grid, item)[day],
                }
            scores.append(score)
    return pa.Table.from_pylist(scores, SCORES)


def _forecast(model: WasteModel | None, grid: Grid, item: int) -> np.ndarray:
    if model is None:
        return waste.stock_minus_usual(grid, item)
    return waste.Forecaster(model).waste(waste.inputs(model, grid, item), grid["stock"][:, item])


def _study(
    grid: Grid,
    item: int,
    others: np.ndarray,
    train: np.ndarray,
    test: np.ndarray,
    settings: RelationSettings,
) -> tuple[Study, tuple[list[str], list[str]]]:
    """The paper's steps for one item, and the other items and the weather that they select."""
    names = [grid.items[other] for other in others]
    x, is_kind = paper.features(grid, [grid.items[item], *names])
    y = grid["waste"][:, item]
    booster = paper.boost(x[train], y[train], kinds=np.flatnonzero(is_kind).tolist())
    shap, base = paper.shap_values(booster, x[train])
    correlation = paper.correlations(x[train], shap)
    importance = paper.importances(shap, correlation)

    kept = importance >= settings.waste_feature_importance
    refitted = np.full(test.sum(), base)
    if kept.any():
        kinds = np.flatnonzero(is_kind[kept]).tolist()
        refit = paper.boost(x[train][:, kept], y[train], kinds=kinds)
        refitted = paper.predict(refit, x[test][:, kept])
    selected = (
        [name for name, keep in zip(names, kept[1:], strict=False) if keep],
        [name for name, keep in zip(paper.WEATHER, kept[1 + len(names) :], strict=False) if keep],
    )
    model = waste.fit(grid, item, train, *selected)
    forecasts = {
        "all_features": paper.predict(booster, x[test]).clip(0),
        "selected_features": refitted.clip(0),
        BASELINE: waste.stock_minus_usual(grid, item)[test],
    }
    name = MODEL if model else BASELINE
    forecasts[name] = _forecast(model, grid, item)[test]
    study: Study = {
        "item_id": grid.items[item],
        "pairs": [
            {"other_item_id": other, "correlation": round(r, 6), "importance": round(size, 6)}
            for other, r, size in zip(names, correlation[1:], importance[1:], strict=False)
        ],
        "errors": [
            {"model": key, "mae": round(np.abs(values - y[test]).mean(), 6), "days": len(values)}
            for key, values in forecasts.items()
        ],
        "model_name": name,
        "days": grid.dates[test].tolist(),
        "forecasts": forecasts[name].round(3).tolist(),
    }
    return study, selected
