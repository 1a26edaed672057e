"""One item's published waste model: what demand leaves of the stock, corrected by LightGBM.

Trees alone are flat beyond the stock they have seen. This forecast keeps rising with the stock,
so it can also say what another stock would have left.
"""

import numpy as np

from shikomi.relations import demand, paper
from shikomi.relations.stored import WasteModel
from shikomi.switching.grid import Grid

_MIN_STOCKED_DAYS = 10
# Stock that arrives after the reading on fewer days than this share is taken for a miscount.
_MIN_RESTOCKED_SHARE = 0.05


def fit(
    grid: Grid, item: int, days: np.ndarray, others: list[str], weather: list[str]
) -> WasteModel | None:
    """A model on the stock of `others` and on `weather`, or None if the shelf was mostly empty."""
    stocked = days & demand.has_stock(grid, item)
    if stocked.sum() < _MIN_STOCKED_DAYS:
        return None
    stock, restocked, sold, waste = (
        grid[name][days, item] for name in ("stock", "restocked", "sold_after", "waste")
    )
    unsold = np.maximum(stock + restocked - sold, waste).sum()
    arrived = np.maximum(restocked, sold + waste - stock)
    model: WasteModel = {
        "others": others,
        "weather": weather,
        "demand": demand.fit(
            demand.features(grid, item)[stocked],
            grid["sold_after"][stocked, item],
            demand.is_sold_out(grid, item)[stocked],
        ),
        "discarded": float(waste.sum() / unsold) if unsold > 0 else 1.0,
        "restock": float(arrived.mean()) if (arrived > 1e-9).mean() > _MIN_RESTOCKED_SHARE else 0.0,
        "trees": "",
    }
    known = inputs(model, grid, item)[days]
    booster = paper.boost(
        _tree_features(known, stock),
        waste - _unsold_waste(model, known, stock),
        rounds=8,
        num_leaves=4,
        min_data_in_leaf=20,
        monotone_constraints=[1] + [0] * (len(others) + len(weather)),
    )
    # What follows the trees is not needed to score them, and is slower to read than they are.
    model["trees"] = booster.model_to_string().partition("feature_importances:")[0]
    return model


def inputs(model: WasteModel, grid: Grid, item: int) -> np.ndarray:
    """Each day's inputs but the item's own stock: demand's mean and sd, other stock, weather."""
    unknown = np.full(len(grid.dates), np.nan)
    return np.column_stack(
        [
            *demand.predict(model["demand"], demand.features(grid, item)),
            *(
                grid["stock"][:, grid.items.index(other)] if other in grid.items else unknown
                for other in model["others"]
            ),
            *(grid.daily(name) for name in model["weather"]),
        ]
    )


class Forecaster:
    """A stored model, ready to score."""

    def __init__(self, model: WasteModel) -> None:
        import lightgbm

        self._model = model
        self.width = 2 + len(model["others"]) + len(model["weather"])
        self._booster = lightgbm.Booster(model_str=model["trees"])

    def waste(self, known: np.ndarray, stock: np.ndarray) -> np.ndarray:
        """Expected waste at closing. `known` has rows from `inputs`."""
        correction = paper.predict(self._booster, _tree_features(known, stock))
        most = np.inf if self._model["restock"] else stock
        return np.clip(_unsold_waste(self._model, known, stock) + correction, 0, most)


def stock_minus_usual(grid: Grid, item: int) -> np.ndarray:
    """The rule of thumb that the models have to beat."""
    return (grid["stock"][:, item] - grid["usual_after"][:, item]).clip(0)


def _unsold_waste(model: WasteModel, known: np.ndarray, stock: np.ndarray) -> np.ndarray:
    return model["discarded"] * demand.left_over(stock + model["restock"], known[:, 0], known[:, 1])


def _tree_features(known: np.ndarray, stock: np.ndarray) -> np.ndarray:
    return np.column_stack([stock, known[:, 2:]])
