from shikomi import plan, running
from shikomi.settings import PlanSettings

# A few weights and shapes need no more rows than these, however large the chain.
MOST_ROWS = 60_000


def model(dbt, session):
    backtests = dbt.ref("candidate_backtests")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    # Fold 0 learns from all backtests and serves the forecast. Each other fold learns from the
    # backtests before its own.
    folds = backtests.select("fold - 1 as fold").distinct().set_alias("folds")
    draw = "hash(concat_ws('|', store_id, item_id, origin, date)) as draw"
    earlier = backtests.filter("is_offered").select(f"* rename (fold as own_fold), {draw}")
    rows = folds.join(earlier, "own_fold > folds.fold")
    last_draws = rows.aggregate(f"fold, list_max(min(draw, {MOST_ROWS})) as last_draw")
    return run.fit(
        plan.fit_pooled,
        rows.join(last_draws, "fold").filter("draw <= last_draw"),
        by=["fold"],
        settings=run.settings(PlanSettings),
        history=rows.select("fold, date, store_id, item_id, actual, lightgbm, smoothing"),
    )
