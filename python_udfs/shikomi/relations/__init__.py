"""Which items stand in for each other or sell together, and what will be left at closing."""

from shikomi.relations.aids import fit_category
from shikomi.relations.explaining import explain_waste
from shikomi.relations.from_stock import weigh_stock
from shikomi.relations.stores import SCORES, fit_store, score_store
from shikomi.switching.stockouts import weigh_stockouts

__all__ = [
    "SCORES",
    "explain_waste",
    "fit_category",
    "fit_store",
    "score_store",
    "weigh_stock",
    "weigh_stockouts",
]
