from shikomi import drivers, running
from shikomi.drivers.stored import StoreModel
from shikomi.settings import DriverSettings


def model(dbt, session):
    items = dbt.ref("item_day_factors")
    factors = dbt.ref("store_day_factors")
    days = dbt.ref("store_day_conditions")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(
        drivers.fit_store,
        items,
        by=["store_id"],
        settings=run.settings(DriverSettings),
        columns=running.columns_of(StoreModel, "items", "notes"),
        history=days.select("* exclude (is_recent)"),
        factors=factors,
    )
