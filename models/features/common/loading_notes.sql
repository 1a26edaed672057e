select 'info' as kind, null as store_id, null as item_id, null as note
where false
