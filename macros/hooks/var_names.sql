{#- Every var that Shikomi reads, since Jinja cannot list vars by itself.
    tests/python/test_settings.py writes this file. -#}
{% macro var_names() %}
    {{ return([
        'as_of', 'horizon_days', 'day_starts_at', 'timezone', 'country', 'item_gone_after_days',
        'till', 'column_names', 'leave_out', 'keep_only', 'returns', 'not_made', 'blank_values',
        'fill_down', 'row_per_unit', 'column_per_item', 'date_order', 'decimal_mark', 'encoding',
        'max_rejected_share', 'retrain', 'retrain_after_days', 'workers', 'scheduler',
        'fit_time_limit_seconds', 'memory_limit', 'plan_policy', 'waste_cap', 'shortage_cap',
        'service_level', 'forecast_model', 'demand_distribution', 'prophet_engine',
        'prophet_min_days', 'prophet_yearly_days', 'backtest_days', 'backtest_folds', 'replay_days',
        'boosting_rows', 'correct_sold_out', 'oldest_first_share', 'hourly_test_days',
        'sales_delay_hours', 'hourly_ensemble', 'rush_sigmas', 'rush_baseline', 'rush_negatives',
        'hourly_loss_power', 'hourly_loss_offset', 'population_slot_minutes',
        'hourly_training_rows', 'markdown_steps', 'markdown_response', 'stock_stale_hours',
        'stock_hour', 'relation_min_days', 'relation_candidates', 'relation_fdr',
        'relation_min_share', 'co_purchase_receipts', 'co_purchase_lift', 'paper_importance',
        'paper_correlation', 'waste_feature_importance', 'waste_test_days', 'elasticity_items',
        'elasticity_price_moves', 'driver_history_days', 'driver_min_days', 'driver_gap_days',
        'driver_rank', 'driver_false_alarm_rate', 'driver_grouping', 'driver_variance_share',
        'driver_outlier_sigmas', 'driver_clusters', 'first_month_days', 'new_item_after_days',
        'min_launch_units', 'launch_handover_days', 'launch_wait_days', 'first_shipment_model',
        'min_launches', 'recent_launches', 'launch_trees', 'shipment_group_split',
        'small_group_depth', 'large_group_depth', 'ahp_form', 'ahp_prior_sd', 'consistency_limit',
        'language', 'report_series_limit', 'report_workbook', 'data_dir', 'out_dir',
        'sales_relation', 'stores_relation', 'items_relation', 'calendar_relation',
        'weather_daily_relation', 'weather_hourly_relation', 'population_relation',
        'stock_relation', 'production_relation', 'waste_relation', 'stockouts_relation',
        'criteria_comparisons_relation', 'criteria_scores_relation', 'orders_relation',
        'overrides_relation', 'recipes_relation', 'components_relation', 'capacity_relation',
        'production_times_relation'
    ]) }}
{% endmacro %}
