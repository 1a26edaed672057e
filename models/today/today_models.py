from shikomi import running, today
from shikomi.settings import TodaySettings
from shikomi.today.fitting import StoreModel


def model(dbt, session):
    days = dbt.ref("today_days")
    hours = dbt.ref("today_hours")
    grid = dbt.ref("item_day_grid")
    items = dbt.ref("item_list")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    past = days.filter("not is_coming")
    item_days = (
        grid.filter("unusual_reason is null")
        .join(past.filter("is_recent"), "store_id, date", how="semi")
        .join(items.select("item_id, coalesce(category, '') as category"), "item_id")
    )
    return run.fit(
        today.fit_store,
        item_days.select("store_id, item_id, category, date"),
        by=["store_id"],
        settings=run.settings(TodaySettings),
        columns=running.columns_of(StoreModel, "evidence"),
        history=past.select("store_id, date, day_type, is_day_off, fingerprint"),
        hours=hours,
        days=past,
    )
