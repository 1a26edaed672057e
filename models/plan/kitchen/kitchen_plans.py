from shikomi import decisions, running
from shikomi.settings import DecisionSettings, PlanSettings


def model(dbt, session):
    days = dbt.ref("kitchen_days")
    records = dbt.ref("stock_records")
    capacity = dbt.ref("capacity_days")
    uses = dbt.ref("recipe_uses")
    links = dbt.ref("switch_rates")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    plan = run.settings(PlanSettings)
    return run.map(
        decisions.decide_store,
        days,
        by=["store_id"],
        settings=decisions.Policy.from_settings(plan, run.settings(DecisionSettings)),
        schema=decisions.PLAN_SCHEMA,
        fallback=decisions.decide_single_days,
        records=records,
        capacity=capacity,
        uses=uses,
        # Uncorrected, the forecasts already hold the switchers at the item that they bought.
        links=links if plan.correct_sold_out else links.limit(0),
    )
