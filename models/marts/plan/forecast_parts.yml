models:
  - name: forecast_parts
    description: >-
      What moves each forecast, in units that add up to it. The effects are the smoothing model's
      and the lifts, stretched to fit the combined forecast. forecast_steps tells how that was
      made. One row per store, item on sale and day after as_of.
    data_tests:
      - is_sound:
          name: forecast_parts_is_sound
          arguments:
            key: [store_id, item_id, date]
            conditions:
              - abs(level + weekday + season + weather + holiday + promotion - forecast) < 0.001
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: forecast
        data_type: double
        description: Mean demand, in units.
      - name: level
        data_type: double
        description: >-
          Demand on an ordinary day of the coming week. It is one figure for the item, but 0 on a
          day without a forecast.
      - name: weekday
        data_type: double
        description: What the day of the week adds.
      - name: season
        data_type: double
        description: What the time of year, a trend or the course of a launch adds.
      - name: weather
        data_type: double
        description: What temperature and rain add, against the last weeks.
      - name: holiday
        data_type: double
        description: What a holiday, a day next to one or an event adds.
      - name: promotion
        data_type: double
        description: What a promotion adds.
      - name: lift
        data_type: double
        description: What this particular day multiplies demand by, such as a feast or great heat.
      - name: lift_units
        data_type: double
        description: The units that lift adds. They are counted in holiday, weather and promotion.
      - name: lift_reason
        data_type: varchar
        description: The main cause of lift, or null.
