with

-- A period between bare dates runs over whole trading days.
periods as (
    select
        {{ store_or_default() }} as store_id,
        item_id::varchar as item_id,
        started_at::timestamp + if(has_time, interval 0 day, {{ day_start() }}) as started_at,
        ended_at::timestamp + if(has_time, interval 0 day, {{ day_start() }}) as ended_at,
        {{ trading_date('started_at::timestamp', 'has_time') }} as date,
        file,
        line,
        recency
    from {{ input_rows(
        'stockouts',
        ['item_id', 'started_at', 'ended_at'],
        ['ended_at::timestamp >= started_at::timestamp'],
        stamp='started_at',
    ) }}
)

select * exclude (recency) from periods
qualify
    row_number() over (
        partition by store_id, item_id, started_at order by recency desc, ended_at desc, line desc
    ) = 1
