select store_id, last_complete_date as date
from store_details
semi join shown_stores using (store_id)
where is_late
