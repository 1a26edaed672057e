from shikomi import relations, running
from shikomi.relations.stored import PairTests
from shikomi.settings import RelationSettings


def model(dbt, session):
    hours = dbt.ref("stockout_hours")
    days = dbt.ref("stockout_days")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(
        relations.weigh_stockouts,
        hours,
        by=["store_id"],
        settings=run.settings(RelationSettings),
        columns=running.columns_of(PairTests, "tests"),
        history=days,
        in_order=False,
        days=days,
    )
