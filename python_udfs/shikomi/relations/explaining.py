"""The SHAP values behind the paper's verdicts, in the form that the shap package plots."""

import json
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa

from shikomi.errors import InputError
from shikomi.relations import paper
from shikomi.relations.stored import StoreModels, Study
from shikomi.support.arrays import codes
from shikomi.switching.grid import Grid

if TYPE_CHECKING:
    import pandas as pd
    import shap


def explain_waste(
    model: str | StoreModels, days: "pa.Table | pd.DataFrame", item_id: str
) -> "shap.Explanation":
    """The SHAP values of the paper's waste model of one item, on the days it was trained on.

    They are the values from which `correlation` and `importance` in `item_relations` come. The
    stored model names the features and the training days. The trees are too many to store, so
    they are grown again, and the same days give the same trees.

    Args:
        model: One store's `model` in the warehouse's `waste_models`, or what `fit_store` returned.
        days: That store's rows of the warehouse's `shelf_days`, in any order.
        item_id: The item whose waste is explained.

    Returns:
        A row per training day, in order of date and in units of waste. The features are the item's
        own stock, then the stock of other items, each named by its item_id, then the weather.

    Raises:
        InputError: If the item has no waste model, or `days` are not those of the model's store.
    """
    import shap

    study = _study(json.loads(model) if isinstance(model, str) else model, item_id)
    rows = pa.table(days)
    items = [item_id, *(pair["other_item_id"] for pair in study["pairs"])]
    is_one_store = "store_id" not in rows.column_names or len(codes(rows["store_id"])[0]) == 1
    if not is_one_store or not set(items) <= set(codes(rows["item_id"])[0]):
        raise InputError("days must be all the rows of shelf_days for the model's store alone.")

    grid = Grid(rows)
    waste = grid["waste"][:, grid.items.index(item_id)]
    train = np.isfinite(waste) & (grid.dates < study["days"][0])
    if not train.any():
        raise InputError("days holds none of the training days. Select all dates of shelf_days.")
    x, is_kind = paper.features(grid, items)
    booster = paper.boost(x[train], waste[train], kinds=np.flatnonzero(is_kind).tolist())
    values, base = paper.shap_values(booster, x[train])
    return shap.Explanation(
        values,
        base_values=np.full(len(values), base),
        data=x[train],
        feature_names=[*items, *paper.WEATHER, *paper.WEATHER_KINDS],
    )


def _study(store: StoreModels, item_id: str) -> Study:
    for study in store["studies"]:
        if study["item_id"] == item_id:
            return study
    raise InputError(
        f"{item_id!r} has no waste model in this store. waste_accuracy lists the items that do."
    )
