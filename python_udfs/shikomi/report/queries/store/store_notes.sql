-- A note that many items share stands once.
select
    store_id,
    method,
    kind,
    note,
    count(item_id) as item_count,
    min(item_name, 3) as examples,
    count(*) over (partition by store_id) as total
from run_notes
semi join shown_stores using (store_id)
left join item_details using (item_id)
group by store_id, method, kind, note
qualify row_number() over (partition by store_id order by urgency(kind), method, note) <= 100
order by store_id, urgency(kind), method, note
