from shikomi import plan, running
from shikomi.settings import PlanSettings


def model(dbt, session):
    series = dbt.ref("series_days")
    models = dbt.ref("daily_store_models")
    features = dbt.ref("boosting_features")
    boosters = dbt.ref("daily_boosters")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    # A store's backtests last as long as its models, whose `settings` are all that shape them.
    wanted = models.select("store_id, hash(model, settings, history_hash) as fingerprint")
    kept = run.kept_rows(wanted, settings=None)
    history = series.filter("not is_future").select(", ".join(plan.PANEL_COLUMNS))
    scored = run.score(
        plan.backtest_candidates,
        models,
        history.join(kept.missing, "store_id", how="semi"),
        by=["store_id"],
        settings=run.settings(PlanSettings),
        schema=plan.CANDIDATE_SCHEMA,
        in_order=False,
        days=features.filter("purpose = 'backtest'"),
        booster=boosters.filter("fold = 'backtest'"),
    )
    return kept.adding(session.from_arrow(scored))
