"""The ledger of loaded files and rows."""

from shikomi.loading.ledger import forget, load

__all__ = ["forget", "load"]
