"""The daily forecast and the production plan."""

from shikomi.plan.backtests import (
    BACKTEST_SCHEMA,
    CANDIDATE_SCHEMA,
    backtest_candidates,
    backtest_folds,
    backtest_store,
    fit_store,
)
from shikomi.plan.boosting import fit as fit_booster
from shikomi.plan.distributions import Normal, waste
from shikomi.plan.ensemble import fit_pooled
from shikomi.plan.panel import PANEL_COLUMNS
from shikomi.plan.planning import SCHEMA, plan_store, plan_without_models
from shikomi.plan.policies import least_cost, shortage_capped, waste_capped
from shikomi.plan.replay import REPLAY_SCHEMA, replay_store
from shikomi.plan.stores import fit_origins, fit_smoothing_only

__all__ = [
    "BACKTEST_SCHEMA",
    "CANDIDATE_SCHEMA",
    "PANEL_COLUMNS",
    "REPLAY_SCHEMA",
    "SCHEMA",
    "Normal",
    "backtest_candidates",
    "backtest_folds",
    "backtest_store",
    "fit_booster",
    "fit_origins",
    "fit_pooled",
    "fit_smoothing_only",
    "fit_store",
    "least_cost",
    "plan_store",
    "plan_without_models",
    "replay_store",
    "shortage_capped",
    "waste",
    "waste_capped",
]
