from shikomi import relations, running
from shikomi.relations.stored import DemandSystem
from shikomi.settings import RelationSettings


def model(dbt, session):
    prices = dbt.ref("category_prices")
    noise = dbt.ref("price_noise")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.fit(
        relations.fit_category,
        prices,
        by=["category"],
        settings=run.settings(RelationSettings),
        columns=running.columns_of(DemandSystem, "elasticities", "omissions"),
        noise=noise,
    )
