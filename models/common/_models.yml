models:
  - name: common_notes
    description: Missing holidays and filled weather. One row per note.
  - name: day_notes
    description: >-
      Stray dates, part-loaded days and late stores. One row per note, which `loading_notes` passes
      on.
  - name: departed_files
    description: >-
      One row per file that has left the data folder and has rows about coming days that no newer
      file replaces. `counts_until` is the last such day, and null for rows without a date.
  - name: grid_days
    description: >-
      One row per store and trading day up to as_of. Its fingerprint covers the sales and the
      reviews up to that day, which is what the day's rows of `item_day_grid` rest on.
  - name: hourly_sales
    config: {meta: {needs: [sales.has_time]}}
    description: Quantity and amount per store and hour with a line, on days that have times of sale.
  - name: item_calendar
    config: {meta: {needs: [calendar.item_id, orders, stockouts]}}
    description: >-
      What the calendar, orders and stockouts say of single items. One row per store, item and day
      with an entry.
  - name: item_day_grid
    description: >-
      One row per store, item on sale and trading day up to as_of. An item is on sale from a sale
      until its gap is too long for it. `quantity` is as sold, and never negative.
      `learned_quantity` is without orders, has a stand-in where `unusual_reason` says so, and is null
      on a day that is left out. `fingerprint` covers the store's rows up to that day.
  - name: item_days
    description: As item_hours, with one row per store, item and day with a line.
  - name: item_hours
    description: >-
      One row per store, item and hour with a line. `quantity` is net of returns, and
      `gross_quantity` leaves them out. `reduced_quantity` is the part of it with a discount.
  - name: item_list
    description: >-
      One row per item in the sales or in `items`, with its first and last day of sale.
      `continued_as` is the last of the items that replace it, one after another.
  - name: item_prices
    description: >-
      One row per store and item. `regular_price` is the `listed_price` of `items`, or else the
      price that `item_reviews` finds in the amounts paid.
  - name: item_reviews
    description: >-
      Each item's spells on sale, the days on which its quantity is not learned as it is, its sales
      on named days, and its regular price by the amounts paid. One row per store and item.
  - name: last_store_days
    description: >-
      One row per store, with its last trading day. That day `is_part_loaded` if its sales end
      before `expected_until`, which is well before they usually do on that weekday, or if it has
      under a quarter of the usual lines.
  - name: loading_notes
    description: >-
      Files that were passed over or have left, doubtful overlaps, and the rows of `day_notes`. One
      row per note.
  - name: note_catalogue
    description: >-
      One row per code of a note, with its kind and its templates in English and Japanese.
  - name: outdated_methods
    description: >-
      One row per method that this run leaves out, although an input, a setting or the code has
      changed since it was built.
  - name: public_holidays
    description: One row per country, subdivision and public holiday.
  - name: run_dates
    description: >-
      One row. `as_of` is the last complete trading day unless it is set; `last_date` lies after it
      while a day is part-loaded.
  - name: shelf_hours
    description: >-
      Sales and sold-out time by store, item and `hour`, which counts from the start of the trading
      day. An hour has one row for its sales, and one with a `sold_out_share` for each sell-out that
      reaches into it. A sold-out hour after the recorded end of the sell-out `is_assumed`.
  - name: shelf_levels
    config: {meta: {needs: [stock, production]}}
    description: >-
      What is on the shelf. One row per store, item and batch, count, or run of sales between two of
      them, on the days for which the item has a batch or a count. A run lasts from `started_at` to
      `moved_at`. `balance` is what was made less what was sold that day so far.
      `on_shelf` is the last count with the moves since, and null before the day's first count.
  - name: shelf_record_days
    config: {meta: {needs: [stock, production]}}
    description: One row per store and day with counts or production, and a fingerprint of its moves.
  - name: sold_out_periods
    config: {meta: {needs: [stock, production, stockouts]}}
    description: >-
      One row per store, item and unbroken period without stock, within one trading day. `source`
      is stockouts, stock or production.
  - name: store_calendar
    description: Weekday, holidays, events and closures. One row per store and day.
  - name: store_closures
    description: >-
      The days on which a store is expected to be shut, and whether the calendar, a weekday's habit
      or that of a holiday or date says so. One row per store and such day.
  - name: store_day_covariates
    description: Calendar and weather as the daily models see them. One row per store and day.
  - name: store_freshness
    description: >-
      One row per store. Days after `last_complete_date`, which is at most as_of, are unknown
      rather than closed or bad. The store `is_late` if there are such days up to as_of.
  - name: store_list
    description: One row per store that has traded, with its first and last day.
  - name: store_open_days
    description: >-
      When a store is open. One row per store and day, up to two months ahead. A past day `is_open`
      if it traded, and a later one unless it is in store_closures. Hours are sets of bits, one for
      each clock hour. `expected_hours` are the stated ones, or else the habitual ones.
  - name: store_weather
    description: >-
      One row per store and day up to the horizon. A gap is filled with the seasonal normal of
      earlier years, or else the week before, and the day `is_filled`.
