from shikomi import running
from shikomi.hours import sold_out


def model(dbt, session):
    days = dbt.ref("sold_out_store_days")
    hours = dbt.ref("shelf_hours")
    grid = dbt.ref("item_day_grid")
    settings = dbt.ref("settings")
    run = running.Run(dbt.this, session, settings)
    kept = run.kept_rows(days.filter("has_sell_out").select("store_id, date, fingerprint"), None)
    wanted = kept.missing.select("store_id, date, true as is_missing")
    days = (
        days.join(wanted, "store_id, date", how="left")
        .select(
            "*, is_missing is not null as is_wanted, "
            "min(block_number) filter (is_missing) over (partition by store_id) as first_block"
        )
        .filter(f"block_number >= first_block - {sold_out.LEARNED_BLOCKS}")
    )
    days = session.from_arrow(days.to_arrow_table())
    # With the date as a constant, DuckDB skips the earlier hours unread.
    [(first_date,)] = days.aggregate("coalesce(min(date), date '9999-12-31')").fetchall()
    hours = hours.filter(f"date >= date '{first_date}'").join(days, "store_id, date", how="semi")
    shares = run.map(
        sold_out.weigh_sell_outs,
        hours.select("store_id, item_id, date, hour, quantity, sold_out_share, is_assumed"),
        by=["store_id"],
        settings=None,
        schema=sold_out.SCHEMA,
        days=days,
        unusual=grid.filter("unusual_reason is not null").select("store_id, item_id, date"),
    )
    return kept.adding(session.from_arrow(shares))
