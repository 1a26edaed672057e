import duckdb

from shikomi import drivers, running
from shikomi.drivers.stored import Grouping
from shikomi.settings import DriverSettings


def model(dbt, session):
    models = dbt.ref("driver_models")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(
        drivers.group_items,
        models.select("store_id, model"),
        by=[],
        settings=run.settings(DriverSettings),
        columns=running.columns_of(Grouping, "members", "clusters", "notes"),
        # One date for all: the grouping does not age, and is stale when any store's model changes.
        history=models.select("store_id, model, date '1970-01-01' as date"),
        **({} if run.values["retrain"] else last_result(dbt, session)),
    )


def last_result(dbt, session):
    try:
        return {"previous": session.sql(f"select model from {dbt.this}")}
    except duckdb.CatalogException:
        return {}
