"""What the fits return. SQL reads these fields as typed columns of the stored models."""

from typing import TypedDict

import numpy as np

# An array comes back from JSON as a list.
Vector = np.ndarray | list[float]


class Demand(TypedDict):
    """A regression of the demand after the stock reading on standardized features.

    `floor` is added to each count before its logarithm is taken. `step` is 1 for an item that is
    sold in whole units, and 0 for one that is sold by weight.
    """

    floor: Vector
    centre: Vector
    scale: Vector
    level: float
    step: float
    dispersion: float
    beta: Vector


class WasteModel(TypedDict):
    """One item's published waste model, whose `trees` see the stock of `others` and `weather`.

    `discarded` is the share of unsold units that are thrown away, which is below 1 for an item
    that is kept overnight. `restock` is the mean quantity that arrives after the reading.
    """

    others: list[str]
    weather: list[str]
    demand: Demand
    discarded: float
    restock: float
    trees: str


class ShapPair(TypedDict):
    """The paper's r and L for the stock of one other item."""

    other_item_id: str
    correlation: float
    importance: float


class HeldOutError(TypedDict):
    model: str
    mae: float
    days: int


class Study(TypedDict):
    """The paper's steps for one item. `forecasts` are for the test `days`, counted from 1970."""

    item_id: str
    pairs: list[ShapPair]
    errors: list[HeldOutError]
    model_name: str
    days: list[int]
    forecasts: list[float]


class StoreModels(TypedDict):
    """`models` is keyed by item, and holds None where the shelf was mostly empty."""

    models: dict[str, WasteModel | None]
    studies: list[Study]


class Elasticity(TypedDict):
    item_id: str
    other_item_id: str
    elasticity: float
    standard_error: float
    share: float
    gamma: float
    beta: float
    category_elasticity: float
    store_days: int


class Omission(TypedDict):
    """An item without an elasticity, and the code of the note that says why."""

    item_id: str
    code: str


class DemandSystem(TypedDict):
    """One category's elasticities. `left_out` is the number of `omissions`."""

    elasticities: list[Elasticity]
    omissions: list[Omission]
    left_out: int
