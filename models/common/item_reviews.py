from shikomi import running, year
from shikomi.settings.common import CommonSettings


def model(dbt, session):
    sold = dbt.ref("item_days")
    calendar = dbt.ref("store_day_covariates")
    entries = dbt.ref("item_calendar")
    dates = dbt.ref("run_dates")
    stores = dbt.ref("store_list")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    rows = sold.join(stores.select("store_id"), "store_id", how="semi").join(dates, "date <= as_of")
    return run.map(
        year.review_store,
        rows.select("store_id, item_id, date, quantity, gross_quantity, amount, discount_rate"),
        by=["store_id"],
        settings=run.settings(CommonSettings),
        schema=year.REVIEW_SCHEMA,
        fallback=year.review_gaps_only,
        in_order=False,
        calendar=calendar,
        entries=entries,
    )
