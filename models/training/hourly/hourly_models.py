from shikomi import hourly, running
from shikomi.settings import HourlySettings


def model(dbt, session):
    rows = dbt.ref("hourly_training_rows")
    history = dbt.ref("hourly_training_days")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(
        hourly.fit_chain, rows, by=[], settings=run.settings(HourlySettings), history=history
    )
