"""The fitted items of all stores as points in one space, and its principal components."""

import json
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from shikomi.drivers.factors import FACTORS, TERMS

_PLACES = {term: at for at, term in enumerate(TERMS)}


@dataclass(frozen=True)
class Points:
    """A row for each of `keys`, a store and an item.

    `values` has a column for each of TERMS, and in the paper's form a last one for w0. `signs`
    has the direction of each term that is a supported driver of the item, and 0 for the others.
    """

    keys: list[tuple[str, str]]
    values: np.ndarray
    signs: np.ndarray


@dataclass(frozen=True)
class Components:
    """`scores` (items, components) and `loadings` (components, terms). The first `kept` of them
    hold the wanted share of the variance."""

    scores: np.ndarray
    loadings: np.ndarray
    kept: int


def points(models: pa.Table, as_in_paper: bool) -> Points:
    """From a `store_id` and a `model`, the JSON of `fit_store`, in each row.

    The paper takes the parameters as they are, so an item's record day sets its scale. Otherwise
    a value is the share of mean sales by which a usual swing of the term moves the item, and a
    supported driver counts unshrunk, since items that move alike may have unlike penalties.
    """
    keys, rows, signs = [], [], []
    for store in models.to_pylist():
        for item in json.loads(store["model"])["items"] if store["model"] else []:
            names, swings = item["factors"], np.array(item["swings"])
            pairs = np.array(item["pairs"], dtype=int).reshape(-1, 2)
            places = [_PLACES[name,] for name in names]
            places += [_PLACES[names[first], names[second]] for first, second in item["pairs"]]
            weights = np.concatenate([swings, swings[pairs].prod(axis=1)]) / item["scaled_mean"]
            row = np.zeros(len(TERMS) + as_in_paper)
            # A factor that the item never met is unknown, which is not the same as no effect.
            row[: len(FACTORS)] = np.nan
            row[places] = np.array(item["effects"]) * (1 if as_in_paper else weights)
            row[len(TERMS) :] = item["intercept"]
            sign = np.zeros(len(TERMS), dtype=np.int8)
            for driver in item["drivers"]:
                at = driver["term"]
                sign[places[at]] = driver["sign"]
                if not as_in_paper:
                    row[places[at]] = driver["coefficient"] * weights[at]
            keys.append((store["store_id"], item["item_id"]))
            rows.append(row)
            signs.append(sign)
    values = np.array(rows).reshape(-1, len(TERMS) + as_in_paper)
    is_known = ~np.isnan(values)
    means = np.nansum(values, axis=0) / np.maximum(is_known.sum(axis=0), 1)
    return Points(keys, np.where(is_known, values, means), np.array(signs))


def components(values: np.ndarray, variance_share: float) -> Components:
    """Principal components. There are none where all items are the same."""
    centred = values - values.mean(axis=0)
    left, sizes, loadings = np.linalg.svd(centred, full_matrices=False)
    count = int((sizes > 1e-9).sum())
    explained = np.cumsum(sizes[:count] ** 2) / max((sizes**2).sum(), 1e-18)
    kept = min(count, int(np.searchsorted(explained, variance_share)) + 1)
    return Components((left * sizes)[:, :count], loadings[:count, : len(TERMS)], kept)
