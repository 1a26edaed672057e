"""The ledger of loaded files and rows."""

from shikomi.loading.ledger import load

__all__ = ["load"]
