models:
  - name: hourly_backtest
    description: >-
      Forecasts made one hour ahead for the last hourly_test_days, which no model was trained on.
      One row per store and open hour.
    data_tests:
      - is_sound:
          name: hourly_backtest_is_sound
          arguments:
            key: [store_id, hour]
            conditions:
              - isfinite(forecast) and forecast >= 0
              - high_probability between 0 and 1
              - low_probability between 0 and 1
              - actual is not null
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - {name: hour, data_type: timestamp, description: "{{ doc('hour') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('hourly_measure') }}"}
      - name: actual
        data_type: double
        description: What was sold, net of returns.
      - {name: forecast, data_type: double, description: "{{ doc('hourly_forecast') }}"}
      - {name: usual, data_type: double, description: "{{ doc('hourly_usual') }}"}
      - {name: high_above, data_type: double, description: "{{ doc('high_above') }}"}
      - {name: low_below, data_type: double, description: "{{ doc('low_below') }}"}
      - {name: high_probability, data_type: double, description: "{{ doc('high_probability') }}"}
      - {name: low_probability, data_type: double, description: "{{ doc('low_probability') }}"}
      - {name: band, data_type: varchar, description: "{{ doc('hourly_band') }}"}
      - {name: model, data_type: varchar, description: "{{ doc('hourly_model') }}"}
      - name: statistical
        data_type: double
        description: The forecast of the trees that see every feature.
      - name: realtime
        data_type: double
        description: The forecast of the trees that see few statistics and all that varies in time.
      - name: linear
        data_type: double
        description: The forecast of the linear model.
      - name: mean
        data_type: double
        description: The mean of statistical and realtime.
      - name: harmonic
        data_type: double
        description: Their harmonic mean.
      - name: paper
        data_type: double
        description: The two weighed by the chances of a high and a low hour, as in the paper.
      - name: weighted
        data_type: double
        description: As paper, with both fitted under the weighted loss, which favours extreme hours.
      - name: weighted_blend
        data_type: double
        description: As weighted, with linear under the same loss as a third regressor.
      - name: blend
        data_type: double
        description: As paper, but of mean and linear, and moved a little towards weighted_blend.
