select distinct store_id from item_relations
semi join shown_stores using (store_id)
