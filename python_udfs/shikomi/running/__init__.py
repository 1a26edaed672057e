"""The one runner: maps a fit over units, and owns workers, time limits and stored models."""

from shikomi.running.run import Run

__all__ = ["Run"]
