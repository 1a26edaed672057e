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
    earlier = backtests.filter("is_offered").select("* rename (fold as own_fold)")
    rows = folds.join(earlier, "own_fold > folds.fold")
    draw = "hash(concat_ws('|', store_id, item_id, origin, date))"
    sample = rows.select(f"*, row_number() over (partition by fold order by {draw}) as place")
    return run.fit(
        plan.fit_pooled,
        sample.filter(f"place <= {MOST_ROWS}"),
        by=["fold"],
        settings=run.settings(PlanSettings),
        history=rows.select("fold, date, store_id, item_id, actual, lightgbm, smoothing"),
    )
