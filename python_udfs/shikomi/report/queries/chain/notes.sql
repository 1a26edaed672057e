-- A note that many items share stands once.
select
    method,
    kind,
    note,
    count(item_id) as item_count,
    min(item_name, 3) as examples,
    count(*) over () as total
from run_notes
left join item_details using (item_id)
where store_id is null
group by method, kind, note
qualify row_number() over (order by urgency(kind), method, note) <= 100
order by urgency(kind), method, note
