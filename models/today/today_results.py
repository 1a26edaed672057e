from shikomi import running, today
from shikomi.settings import TodaySettings


def model(dbt, session):
    items = dbt.ref("today_items")
    models = dbt.ref("today_models")
    days = dbt.ref("today_days")
    hours = dbt.ref("today_hours")
    store_forecasts = dbt.ref("hourly_results")
    dates = dbt.ref("run_dates")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    # With the date as a constant, DuckDB skips the earlier hours unread.
    [(as_of,)] = dates.select("coalesce(as_of, current_date)").fetchall()
    return run.score(
        today.advise_store,
        models,
        items,
        by=["store_id"],
        settings=run.settings(TodaySettings),
        schema=today.SCHEMA,
        fallback=today.advise_without_model,
        days=days.filter("is_coming"),
        hours=hours.filter(f"date > date '{as_of}'"),
        # A store without an hourly model is given its usual sales, which are no news.
        next_hour=store_forecasts.filter("is_next and model <> 'usual'").select(
            "store_id, hour, forecast"
        ),
    )
