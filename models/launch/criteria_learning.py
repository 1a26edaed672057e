from shikomi import launch, running
from shikomi.settings import LaunchSettings


def model(dbt, session):
    comparisons = dbt.ref("stg_criteria_comparisons")
    scores = dbt.ref("stg_criteria_scores")
    launches = dbt.ref("launch_items")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    return run.map(
        launch.learn_criteria,
        comparisons,
        by=[],
        settings=run.settings(LaunchSettings),
        schema=launch.CRITERIA,
        scores=scores,
        launches=launches.select("item_id, launch_date, first_month_sales"),
    )
