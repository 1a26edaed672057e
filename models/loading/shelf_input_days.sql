with

entries as (
    {%- for name, stamp in [('stock', 'counted_at'), ('production', 'produced_at')] %}
    select
        {{ store_or_default() }} as store_id,
        {{ trading_date(stamp ~ '::timestamp', 'has_time') }} as date,
        hash({{ name }}) as entry
    from {{ input_rows(name, stamp=stamp) }} as {{ name }}
    union all
    {%- endfor %}
    select {{ store_or_default() }} as store_id, date::date as date, hash(waste) as entry
    from {{ input_rows('waste') }} as waste
)

select store_id, date, hash(sum(entry)) as fingerprint from entries
group by store_id, date
