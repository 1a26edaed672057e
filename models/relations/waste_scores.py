from shikomi import relations, running
from shikomi.settings import RelationSettings


def model(dbt, session):
    models = dbt.ref("waste_models")
    days = dbt.ref("shelf_days_to_score")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.score(
        relations.score_store,
        models,
        days,
        by=["store_id"],
        settings=run.settings(RelationSettings),
        schema=relations.SCORES,
    )
