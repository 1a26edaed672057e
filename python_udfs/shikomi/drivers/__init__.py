"""What moves each item's sales, and which items move alike."""

from shikomi.drivers.clusters import group_items
from shikomi.drivers.fitting import fit_store

__all__ = ["fit_store", "group_items"]
