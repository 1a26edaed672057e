from shikomi import relations, running
from shikomi.settings import RelationSettings


def model(dbt, session):
    days = dbt.ref("shelf_days")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    settled = days.filter("is_settled")
    return run.fit(
        relations.fit_store,
        settled,
        by=["store_id"],
        settings=run.settings(RelationSettings),
        # The averages follow from the other columns, and are slow to work out.
        history=settled.select("columns(lambda name: name not similar to '.*(usual|recent)_.*')"),
    )
