from shikomi import plan, running
from shikomi.settings import PlanSettings


def model(dbt, session):
    rows = dbt.ref("boosting_training")
    history = dbt.ref("boosting_history")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(
        plan.fit_booster, rows, by=["fold"], settings=run.settings(PlanSettings), history=history
    )
