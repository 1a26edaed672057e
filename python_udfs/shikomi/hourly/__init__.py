"""Next hour's sales and the chance of a rush, after Shinoda et al. (2019)."""

from shikomi.hourly.stages import SCORES, fit_chain, score_hours, usual_sales

__all__ = ["SCORES", "fit_chain", "score_hours", "usual_sales"]
