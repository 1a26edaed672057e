from shikomi import decisions, running
from shikomi.settings import DecisionSettings, PlanSettings


def model(dbt, session):
    choices = dbt.ref("replay_choices")
    forecasts = dbt.ref("replay_forecasts")
    terms = dbt.ref("item_margins")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    keepers = choices.filter("shelf_life_days > 1")
    return run.map(
        decisions.replay_shelves,
        keepers,
        by=["store_id"],
        settings=decisions.Policy.from_settings(
            run.settings(PlanSettings), run.settings(DecisionSettings)
        ),
        schema=decisions.REPLAY_SCHEMA,
        forecasts=forecasts.join(keepers, "store_id, item_id", how="semi")
        .join(terms.select("store_id, item_id, days_ahead"), "store_id, item_id")
        .filter("horizon <= days_ahead"),
    )
