models:
  - name: demand_forecast
    description: >-
      Demand in the days after as_of, with what sell-outs would hide. One row per store, item on
      sale and day.
    data_tests:
      - is_sound:
          name: demand_forecast_is_sound
          arguments:
            key: [store_id, item_id, date]
            conditions:
              - isfinite(forecast) and forecast >= 0
              - isfinite(p90) and 0 <= p10 and p10 <= p50 and p50 <= p90
              - (is_open and is_offered) or (forecast = 0 and p90 = 0)
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: forecast
        data_type: double
        description: Mean demand, in units.
      - name: p10
        data_type: double
        description: Demand is below this on one day in ten.
      - name: p50
        data_type: double
        description: Median demand.
      - name: p90
        data_type: double
        description: Demand is above this on one day in ten.
      - name: model
        data_type: varchar
        description: ensemble, a single candidate, launch (mostly the launch curve) or closed.
      - name: sd
        data_type: double
        description: Standard deviation of demand.
      - name: is_open
        data_type: boolean
        description: >-
          False where the store is shut or the calendar closes the item. The forecast is then 0.
      - name: is_offered
        data_type: boolean
        description: False where the item is paused or out of season. The forecast is then 0.
      - name: status
        data_type: varchar
        description: on_sale, new, returning, paused or out_of_season.
      - name: forecast_if_offered
        data_type: double
        description: Mean demand if the item were offered after all, in units.
