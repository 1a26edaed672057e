"""What the fits return. SQL reads these fields as typed columns of the stored models."""

from typing import NotRequired, TypedDict

from shikomi.notes import Note


class Driver(TypedDict):
    """An effect that the data supports. `term` is its place in the item's `effects`."""

    term: int
    driver: str
    sign: int
    # Whether it is a pair that only weakens the effect of one of its factors.
    is_correction: bool
    change_units: float
    change_share: float | None
    description: str
    description_ja: str


class Contrast(TypedDict):
    """How far a usual swing of a term moves the item's share of its store: 0.1 is a tenth."""

    term: int
    change: float
    is_clear: bool


class FittedItem(TypedDict):
    """`effects` and `effect_days` run over the terms: the `factors`, then the `pairs` of them."""

    item_id: str
    first_date: str
    last_date: str
    days: int
    mean_quantity: float
    largest_quantity: float
    factors: list[str]
    pairs: list[list[int]]
    intercept: float
    effects: list[float]
    effect_days: list[int]
    pair_penalty: float
    r2: float | None
    main_effects_r2: float | None
    drivers: list[Driver]
    contrasts: list[Contrast]


class StoreModel(TypedDict):
    items: list[FittedItem]
    notes: list[Note]


class Label(TypedDict):
    """A term that marks a cluster or an outlier, and the number of items for which it holds."""

    name: str
    sign: int
    items: int
    description: str
    description_ja: str


class Member(TypedDict):
    """An item has a cluster and its probability, or as an outlier a component and a driver."""

    store_id: str
    item_id: str
    cluster_id: NotRequired[int]
    probability: NotRequired[float]
    component: NotRequired[int]
    driver: NotRequired[Label]


class Cluster(TypedDict):
    cluster_id: int
    driver: Label | None
    trait: Label | None


class Grouping(TypedDict):
    members: list[Member]
    clusters: list[Cluster]
    notes: list[Note]
