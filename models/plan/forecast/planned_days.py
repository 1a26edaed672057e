from shikomi import plan, running
from shikomi.settings import PlanSettings


def model(dbt, session):
    series = dbt.ref("series_days")
    coming = dbt.ref("coming_days")
    models = dbt.ref("daily_store_models")
    features = dbt.ref("boosting_features")
    boosters = dbt.ref("daily_boosters")
    backtests = dbt.ref("candidate_backtests")
    pooled = dbt.ref("daily_ensemble")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.score(
        plan.plan_store,
        models,
        series.select(", ".join(plan.PANEL_COLUMNS)),
        by=["store_id"],
        settings=run.settings(PlanSettings),
        schema=plan.SCHEMA,
        fallback=plan.plan_without_models,
        in_order=False,
        coming=coming,
        boosting_rows=features.filter("purpose = 'forecast'"),
        booster=boosters.filter("fold = 'forecast'"),
        backtests=backtests,
        pooled=pooled,
    )
