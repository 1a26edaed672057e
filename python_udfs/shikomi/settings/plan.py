"""Settings of the daily forecast and the production plan."""

from dataclasses import dataclass

from shikomi.settings.fields import setting

CANDIDATES = (
    *("prophet", "lightgbm", "smoothing", "weekday_profile"),
    *("last_days", "store_pace", "lightgbm_median"),
)


@dataclass(frozen=True)
class PlanSettings:
    plan_policy: str = setting(
        "least_cost",
        "Which policy gives `production_plan.quantity`.",
        choices=("least_cost", "waste_capped", "shortage_capped", "most_profit"),
        refits=False,
    )
    waste_cap: float = setting(
        0.01,
        "`waste_capped` keeps expected waste within this share of the quantity.",
        low=0.0001,
        high=0.99,
        refits=False,
    )
    shortage_cap: float = setting(
        0.01,
        "`shortage_capped` keeps expected shortage within this share of the quantity.",
        low=0.0001,
        high=1,
        refits=False,
    )
    service_level: float = setting(
        0.7,
        "Critical ratio of `least_cost` for items without price and cost.",
        low=0.001,
        high=0.999,
        refits=False,
    )
    forecast_model: str = setting(
        "ensemble",
        "The combination, or one candidate wherever it has a forecast. The paper's is `prophet`.",
        choices=("ensemble", *CANDIDATES),
    )
    demand_distribution: str = setting(
        "calibrated",
        "The shape of demand around the forecast. The paper's is `normal`.",
        choices=("calibrated", "normal"),
        refits=False,
    )
    prophet_engine: str = setting(
        "batched",
        "What fits Prophet's model: the built-in solver, or the prophet package.",
        choices=("batched", "prophet"),
    )
    prophet_min_days: int = setting(200, "Days of history that Prophet needs.", low=30)
    prophet_yearly_days: int = setting(
        365, "Days of history from which Prophet has a yearly season.", low=180
    )
    backtest_days: int = setting(
        30, "Days held out in each backtest; fewer where history is short.", low=1, high=180
    )
    backtest_folds: int = setting(4, "Number of rolling backtests.", low=1, high=24)
    replay_days: int = setting(
        28, "The last days that `plan_replay` covers; 0 for none.", low=0, high=366
    )
    boosting_rows: int = setting(
        200_000, "Most rows that the daily LightGBM learns the mean from.", low=1000
    )
    correct_sold_out: bool = setting(True, "Add the demand that sold-out hours hid.")
