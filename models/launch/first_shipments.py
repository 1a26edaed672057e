from shikomi import launch, running
from shikomi.settings import LaunchSettings


def model(dbt, session):
    features = dbt.ref("launch_features")
    models = dbt.ref("shipment_model")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.score(
        launch.forecast_shipments,
        models,
        features.filter("first_shipment is null"),
        by=[],
        settings=run.settings(LaunchSettings),
        schema=launch.SHIPMENTS,
        past=features.filter("first_shipment is not null"),
    )
