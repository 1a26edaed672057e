from shikomi import decisions, running
from shikomi.decisions.switching import SwitchModel
from shikomi.settings import DecisionSettings


def model(dbt, session):
    hours = dbt.ref("switching_hours")
    days = dbt.ref("switching_days")
    items = dbt.ref("item_list")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(
        decisions.fit_switching,
        hours,
        by=["store_id"],
        settings=run.settings(DecisionSettings),
        columns=running.columns_of(SwitchModel, "links"),
        history=days,
        in_order=False,
        items=items.select("item_id, category"),
    )
