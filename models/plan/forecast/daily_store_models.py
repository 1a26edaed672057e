from shikomi import plan, running
from shikomi.plan.stores import StoreModel
from shikomi.settings import PlanSettings


def model(dbt, session):
    series = dbt.ref("series_days")
    origins = dbt.ref("backtest_origins")
    chain_weekdays = dbt.ref("chain_weekdays")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(
        plan.fit_origins,
        series.filter("not is_future").select(", ".join(plan.PANEL_COLUMNS)),
        by=["store_id"],
        settings=run.settings(PlanSettings),
        columns=running.columns_of(StoreModel, "prophet_items"),
        fallback=plan.fit_smoothing_only,
        in_order=False,
        origins=origins,
        chain_weekdays=chain_weekdays,
    )
