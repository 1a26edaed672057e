unit_tests:
  - name: crowds_are_differences_over_time_and_space
    model: hourly_crowds
    given:
      - input: ref('hourly_days')
        rows: [{store_id: A, date: 2025-01-03}, {store_id: A, date: 2025-01-10}]
      - input: ref('hourly_population_slots')
        format: csv
        rows: |
          store_id,date,hour,first_ne,newest_ne,first_own,newest_own
          A,2025-01-03,2025-01-03 11:00:00,100,100,300,300
          A,2025-01-03,2025-01-03 12:00:00,100,100,300,300
          A,2025-01-10,2025-01-10 11:00:00,100,200,300,300
          A,2025-01-10,2025-01-10 12:00:00,400,700,300,400
    expect:
      format: csv
      rows: |
        hour,crowd_excess_ne,crowd_surge_ne,crowd_change_ne,crowd_contrast_ne,crowd_peak
        2025-01-03 11:00:00,,,,,
        2025-01-03 12:00:00,,,,,
        2025-01-10 11:00:00,0.5,,,0.5,0.5
        2025-01-10 12:00:00,3,2.5,1.5,2.5,3

  - name: hourly_grid_fills_open_hours_past_midnight_and_leaves_a_cut_hour_unknown
    model: hourly_grid
    given:
      - input: ref('settings')
        rows: [{day_starts_at: "04:00"}]
      - input: ref('hourly_stores')
        format: csv
        rows: |
          store_id,measure,first_hour,last_hour,last_hour_share
          A,amount,2025-01-03 22:00:00,2025-01-04 01:00:00,0.5
      # Open from 22:00 to 04:00.
      - input: ref('hourly_days')
        rows: [{store_id: A, date: 2025-01-03, open_hours: 12582927, next_hour: "2025-01-04 02:00"}]
      - input: ref('hourly_sales')
        format: csv
        rows: |
          store_id,hour,quantity,amount
          A,2025-01-03 22:00:00,2,500
          A,2025-01-04 00:00:00,3,
          A,2025-01-04 01:00:00,1,200
    expect:
      format: csv
      rows: |
        date,hour,sales,sales_so_far,is_next
        2025-01-03,2025-01-03 22:00:00,500,500,false
        2025-01-03,2025-01-03 23:00:00,0,0,false
        2025-01-03,2025-01-04 00:00:00,,,false
        2025-01-03,2025-01-04 01:00:00,,200,false
        2025-01-03,2025-01-04 02:00:00,,,true

  - name: population_is_summed_over_ages_averaged_over_slots_and_serves_the_next_hour
    model: hourly_population_slots
    given:
      - &midnight
        input: ref('settings')
        rows: [{day_starts_at: "00:00", population_slot_minutes: 20}]
      - input: ref('hourly_days')
        rows: [{store_id: A, date: 2025-01-03, open_hours: 16777215}]
      - input: ref('hourly_population_days')
        format: sql
        rows: >-
          select 'A' as store_id, date '2025-01-03' as date, 2 as cell,
          hash('533946114', null::double, null::double) as place_id
      - input: ref('stg_population')
        format: csv
        rows: |
          mesh_code,observed_at,age_group,population
          533946114,2025-01-03 11:00:00,20s,100
          533946114,2025-01-03 11:00:00,30s,200
          533946114,2025-01-03 11:10:00,20s,200
          533946114,2025-01-03 11:10:00,30s,300
          533946114,2025-01-03 11:50:00,20s,900
          533946114,2025-01-03 12:00:00,20s,5000
    expect:
      format: csv
      rows: |
        hour,first_ne,newest_ne,newest_own
        2025-01-03 12:00:00,400,900,
        2025-01-03 13:00:00,5000,5000,

  - name: recent_sales_skip_the_hours_that_have_not_arrived
    model: hourly_recent
    given:
      - input: ref('settings')
        rows: [{sales_delay_hours: 1}]
      - input: ref('hourly_days')
        rows: [{store_id: A, date: 2025-01-03}]
      - input: ref('hourly_targets')
        format: csv
        rows: |
          store_id,date,hour,sales_seen,level,usual,usual_sd,profile
          A,2025-01-03,2025-01-03 10:00:00,11,4,7,2,7
          A,2025-01-03,2025-01-03 11:00:00,99,4,7,2,7
          A,2025-01-03,2025-01-03 12:00:00,99,4,7,2,20
    expect:
      format: csv
      rows: |
        hour,recent_hour_1_over_profile,last_sales
        2025-01-03 10:00:00,,
        2025-01-03 11:00:00,,
        2025-01-03 12:00:00,5,2

  - name: statistics_take_earlier_days_that_meet_the_seeded_condition
    model: hourly_statistics
    given:
      - input: ref('settings')
        rows: [{sales_delay_hours: 0}]
      - input: ref('hourly_conditions')
        rows:
          - {condition: rain, by_rain: true, newest_days: 1, oldest_days: 7}
          - {condition: older, newest_days: 2, oldest_days: 2}
      - input: ref('hourly_days')
        rows:
          - {store_id: A, date: 2025-01-01}
          - {store_id: A, date: 2025-01-02}
          - {store_id: A, date: 2025-01-03}
          - {store_id: A, date: 2025-01-04}
      - input: ref('hourly_levels')
        format: csv
        rows: |
          store_id,date,hour,learned_sales,level
          A,2025-01-01,2025-01-01 12:00:00,10,5
          A,2025-01-02,2025-01-02 12:00:00,99,5
          A,2025-01-03,2025-01-03 12:00:00,20,5
          A,2025-01-04,2025-01-04 12:00:00,70,10
      - input: ref('hourly_weather')
        format: csv
        rows: |
          store_id,hour,rain_level
          A,2025-01-01 12:00:00,1
          A,2025-01-02 12:00:00,0
          A,2025-01-03 12:00:00,1
          A,2025-01-04 12:00:00,1
    expect:
      format: csv
      rows: |
        condition,date,hour_count,mean,min,max,scaled_mean
        rain,2025-01-01,0,,,,
        rain,2025-01-02,0,,,,
        rain,2025-01-03,1,10,10,10,10
        rain,2025-01-04,2,15,10,20,30
        older,2025-01-01,0,,,,
        older,2025-01-02,0,,,,
        older,2025-01-03,1,10,10,10,10
        older,2025-01-04,1,99,99,99,198

  - name: the_target_is_standardized_with_guards_for_flat_thin_and_empty_cells
    model: hourly_targets
    given:
      - input: ref('settings')
        rows: [{sales_delay_hours: 0, rush_baseline: current_level}]
      - input: ref('hourly_days')
        rows: [{store_id: A, date: 2025-01-03}]
      - input: ref('hourly_levels')
        format: csv
        rows: |
          store_id,date,hour,learned_sales,sales_so_far,loaded_share,level,level_sd
          A,2025-01-03,2025-01-03 10:00:00,26,26,1,20,8
          A,2025-01-03,2025-01-03 11:00:00,26,26,1,20,8
          A,2025-01-03,2025-01-03 12:00:00,26,26,1,20,8
          A,2025-01-03,2025-01-03 13:00:00,26,26,1,20,8
          A,2025-01-03,2025-01-03 14:00:00,,9,0.25,20,8
      - input: ref('hourly_statistics')
        format: csv
        rows: |
          store_id,date,hour,condition,hour_count,mean,sd
          A,2025-01-03,2025-01-03 10:00:00,weekday,12,20,4
          A,2025-01-03,2025-01-03 11:00:00,weekday,12,20,0
          A,2025-01-03,2025-01-03 12:00:00,weekday,1,30,
          A,2025-01-03,2025-01-03 12:00:00,day_type,5,14,4
          A,2025-01-03,2025-01-03 13:00:00,weekday,0,,
          A,2025-01-03,2025-01-03 14:00:00,weekday,12,20,4
    expect:
      format: csv
      rows: |
        hour,usual,usual_sd,sales_z,sales_seen
        2025-01-03 10:00:00,20,4,1.5,26
        2025-01-03 11:00:00,20,2,3,26
        2025-01-03 12:00:00,18,4,2,26
        2025-01-03 13:00:00,20,8,0.75,26
        2025-01-03 14:00:00,20,4,,24

  - name: hourly_weather_is_the_newest_forecast_issued_before_the_hour
    model: hourly_weather
    given:
      - *midnight
      - input: ref('hourly_days')
        rows: [{store_id: A, date: 2025-01-03}]
      - input: ref('hourly_weather_days')
        format: sql
        rows: select 'A' as store_id, hash('A', null::double, null::double) as place_id, 2 as priority
      - input: ref('hourly_weather_levels')
        rows: [{measure: temperature, starts_at: 5}, {measure: temperature, starts_at: 12}]
      - input: ref('hourly_grid')
        format: csv
        rows: |
          store_id,date,hour
          A,2025-01-03,2025-01-03 12:00:00
          A,2025-01-03,2025-01-03 13:00:00
          A,2025-01-03,2025-01-03 15:00:00
      - input: ref('stg_weather_hourly')
        format: csv
        rows: |
          store_id,valid_at,issued_at,temperature,is_wet
          A,2025-01-03 12:00:00,2025-01-03 06:00:00,4,true
          A,2025-01-03 12:00:00,2025-01-03 09:00:00,8,false
          A,2025-01-03 12:00:00,2025-01-03 12:00:00,13,true
    expect:
      format: csv
      rows: |
        hour,temperature,is_wet,temperature_level
        2025-01-03 12:00:00,8,false,1
        2025-01-03 13:00:00,13,true,2
        2025-01-03 15:00:00,,,
