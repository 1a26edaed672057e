"""The one runner: maps a fit over units, and owns workers, time limits and stored models."""

from shikomi.running.run import Run
from shikomi.running.typed import columns_of

__all__ = ["Run", "columns_of"]
