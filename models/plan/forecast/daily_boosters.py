from shikomi import plan, running
from shikomi.settings import PlanSettings


def model(dbt, session):
    features = dbt.ref("boosting_features")
    series = dbt.ref("series_days")
    origins = dbt.ref("backtest_origins")
    dates = dbt.ref("run_dates")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    # One booster makes the forecast. The other stops before the backtests, and makes those and the
    # replay.
    folds = dates.select("'forecast' as fold, as_of as last_date").union(
        origins.aggregate("'backtest' as fold, min(origin) as last_date").filter(
            "last_date is not null"
        )
    )
    training = features.filter("purpose in ('training', 'next_day')").select("* exclude (fold)")
    rows = folds.join(training, "date <= last_date")
    # A change of the horizon calls for a refit, as a change of the history does.
    history = folds.select(f"fold, {run.values['horizon_days']} as horizon_days").cross(
        series.filter("not is_future").select(", ".join(plan.PANEL_COLUMNS))
    )
    return run.fit(
        plan.fit_booster,
        rows.select("* exclude (last_date)"),
        by=["fold"],
        settings=run.settings(PlanSettings),
        history=history,
    )
