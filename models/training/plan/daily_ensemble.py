from shikomi import plan, running
from shikomi.settings import PlanSettings


def model(dbt, session):
    backtests = dbt.ref("pooled_backtests")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(plan.fit_pooled, backtests, by=[], settings=run.settings(PlanSettings))
