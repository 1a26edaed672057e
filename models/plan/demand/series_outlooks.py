from shikomi import running, year
from shikomi.settings.common import CommonSettings


def model(dbt, session):
    history = dbt.ref("series_history")
    calendar = dbt.ref("store_day_covariates")
    freshness = dbt.ref("store_freshness")
    entries = dbt.ref("item_calendar")
    chain = dbt.ref("chain_named_days")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    complete = "* replace (has_traded and date <= last_complete_date as has_traded)"
    return run.map(
        year.outlook_of_store,
        history,
        by=["store_id"],
        settings=run.settings(CommonSettings),
        schema=year.OUTLOOK_SCHEMA,
        fallback=year.outlook_without_lifts,
        in_order=False,
        calendar=calendar.join(freshness, "store_id").select(complete),
        entries=entries,
        chain=chain,
    )
