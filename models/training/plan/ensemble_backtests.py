from shikomi import plan, running
from shikomi.settings import PlanSettings


def model(dbt, session):
    backtests = dbt.ref("candidate_backtests")
    pooled = dbt.ref("daily_ensemble")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.score(
        plan.backtest_store,
        pooled,
        backtests,
        by=["store_id"],
        settings=run.settings(PlanSettings),
        schema=plan.BACKTEST_SCHEMA,
    )
