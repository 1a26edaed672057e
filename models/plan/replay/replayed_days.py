from shikomi import plan, running
from shikomi.settings import PlanSettings


def model(dbt, session):
    series = dbt.ref("series_days")
    origins = dbt.ref("replay_origins")
    terms = dbt.ref("item_margins")
    models = dbt.ref("daily_store_models")
    features = dbt.ref("boosting_features")
    boosters = dbt.ref("daily_boosters")
    backtests = dbt.ref("candidate_backtests")
    pooled = dbt.ref("daily_ensemble")
    planned = dbt.ref("planned_days")
    dates = dbt.ref("run_dates")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    plan_settings = run.settings(PlanSettings)
    [(as_of,)] = dates.select("as_of").fetchall()
    is_tonight = f"origin = date '{as_of}'" if as_of else "false"
    kept = run.kept_rows(origins, plan_settings, is_tonight)

    # Tonight's rows are the plan itself, so a run every night has nothing to replay.
    tonight = (
        planned.cross(dates.select("as_of as origin"))
        .join(terms.select("store_id, item_id, days_ahead"), "store_id, item_id")
        .filter("is_open and date - origin <= greatest(days_ahead, 7)")
        .select("* replace (if(date - origin <= days_ahead, demand_points, null) as demand_points)")
        .select(", ".join(["store_id", *plan.REPLAY_SCHEMA.names, "note", "true as is_from_run"]))
    )
    missing = kept.missing.filter(f"not ({is_tonight})")
    days = features.filter("purpose = 'replay'").join(missing, "store_id, origin", how="semi")
    earlier = run.score(
        plan.replay_store,
        models,
        series.select(", ".join(plan.PANEL_COLUMNS)).join(missing, "store_id", how="semi"),
        by=["store_id"],
        settings=plan_settings,
        schema=plan.REPLAY_SCHEMA,
        in_order=False,
        days=days.join(terms, "store_id, item_id"),
        booster=boosters.filter("fold = 'backtest'"),
        backtests=backtests,
        pooled=pooled,
    )
    return kept.adding(session.from_arrow(earlier).select("*, false as is_from_run").union(tonight))
