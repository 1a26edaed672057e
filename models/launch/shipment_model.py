from shikomi import launch, running
from shikomi.launch.stored import ShipmentModel
from shikomi.settings import LaunchSettings


def model(dbt, session):
    features = dbt.ref("launch_features")
    traffic = dbt.ref("launch_traffic")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    past = features.filter("first_shipment is not null")
    # Every trading day is history, so that the model ages between launches too.
    days = traffic.filter("has_traded").select("date").distinct()
    history = days.join(past.select(", ".join(launch.FACTS)), "date", how="left")
    return run.fit(
        launch.fit_shipments,
        past,
        by=[],
        settings=run.settings(LaunchSettings),
        columns=running.columns_of(ShipmentModel, "chosen", "backtest"),
        history=history,
    )
