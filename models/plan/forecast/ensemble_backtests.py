from shikomi import plan, running
from shikomi.settings import PlanSettings


def model(dbt, session):
    backtests = dbt.ref("candidate_backtests")
    pooled = dbt.ref("daily_ensemble")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    plan_settings = run.settings(PlanSettings)
    stores = backtests.aggregate("store_id, sum(hash(*columns(*))) as own", "store_id")
    shared = pooled.aggregate("sum(hash(model)) as shared")
    wanted = stores.cross(shared).select("store_id, hash(own, shared) as fingerprint")
    kept = run.kept_rows(wanted, plan_settings)
    scored = run.map(
        plan.backtest_folds,
        backtests.join(kept.missing, "store_id", how="semi"),
        by=["store_id"],
        settings=plan_settings,
        schema=plan.BACKTEST_SCHEMA,
        pooled=pooled,
    )
    return kept.adding(session.from_arrow(scored))
