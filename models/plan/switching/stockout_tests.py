from shikomi import running
from shikomi.settings import RelationSettings
from shikomi.switching.stockouts import StockoutTests, weigh_stockouts


def model(dbt, session):
    hours = dbt.ref("stockout_hours")
    days = dbt.ref("stockout_days")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(
        weigh_stockouts,
        hours,
        by=["store_id"],
        settings=run.settings(RelationSettings),
        columns=running.columns_of(StockoutTests, "tests"),
        history=days,
        in_order=False,
        days=days,
    )
