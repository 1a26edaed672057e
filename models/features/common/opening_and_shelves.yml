models:
  - name: hourly_sales
    description: Quantity and amount per store and hour with a line, on days that have times of sale.
  - name: store_closures
    description: >-
      The days on which a store is expected to be shut, and whether the calendar, a weekday's habit
      or that of a holiday or date says so. One row per store and such day.
  - name: store_open_days
    description: >-
      When a store is open. One row per store and day, up to two months ahead. A past day `is_open`
      if it traded, and a later one unless it is in store_closures. Hours are sets of bits, one for
      each clock hour. `expected_hours` are the stated ones, or else the habitual ones.
  - name: shelf_levels
    description: >-
      What is on the shelf. One row per store, item and batch, count, or run of sales between two of
      them, on the days for which the item has a batch or a count. A run lasts from `started_at` to
      `moved_at`. `balance` is what was made less what was sold that day so far.
      `on_shelf` is the last count with the moves since, and null before the day's first count.

unit_tests:
  - name: a_habit_closes_a_weekday_and_one_missed_day_does_not
    model: store_closures
    given:
      - {input: ref('run_dates'), rows: [{as_of: 2025-01-31, horizon_end: 2025-02-03}]}
      - {input: ref('store_list'), rows: [{store_id: s, first_date: 2025-01-04}]}
      - {input: ref('store_days'), rows: [{store_id: s, date: 2025-01-31}]}
      - input: ref('store_calendar')
        format: sql
        rows: |
          select
              's' as store_id, date '2025-01-04' + n::int as date, isodow(date) as weekday,
              n < 28 and weekday < 7 and n <> 21 as is_trading, n = 30 as is_marked_closed,
              false as is_holiday, null::varchar as holiday_name
          from range(31) as days (n)
    expect:
      rows:
        - {date: 2025-01-05, closed_by: weekday}
        - {date: 2025-01-12, closed_by: weekday}
        - {date: 2025-01-19, closed_by: weekday}
        - {date: 2025-01-26, closed_by: weekday}
        - {date: 2025-02-02, closed_by: weekday}
        - {date: 2025-02-03, closed_by: calendar}
