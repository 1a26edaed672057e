from shikomi import relations, running
from shikomi.settings import RelationSettings
from shikomi.switching.evidence import PairTests


def model(dbt, session):
    days = dbt.ref("shelf_days")
    history = dbt.ref("shelf_history")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(
        relations.weigh_stock,
        days,
        by=["store_id"],
        settings=run.settings(RelationSettings),
        columns=running.columns_of(PairTests, "tests"),
        history=history,
    )
