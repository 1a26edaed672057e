from shikomi import hourly, running
from shikomi.settings import HourlySettings


def model(dbt, session):
    models = dbt.ref("hourly_models")
    rows = dbt.ref("hourly_scoring_rows")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.score(
        hourly.score_hours,
        models,
        rows,
        by=[],
        settings=run.settings(HourlySettings),
        schema=hourly.SCORES,
        fallback=hourly.usual_sales,
    )
