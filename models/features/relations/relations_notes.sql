select 'skipped' as kind, null as store_id, null as item_id, 'Not available yet.' as note
