from shikomi import hourly, running
from shikomi.settings import HourlySettings


def model(dbt, session):
    rows = dbt.ref("hourly_training_rows")
    days = dbt.ref("hourly_days")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    history = days.filter("is_training").select("store_id, date, fingerprint")
    return run.fit(
        hourly.fit_chain, rows, by=[], settings=run.settings(HourlySettings), history=history
    )
