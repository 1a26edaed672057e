"""The hourly models over data frames, with the least that stands in for the common models."""

import re

from shikomi import settings
from shikomi.inputs import INPUTS
from shikomi.support.model_text import decode
from warehouses import Warehouse

STAGED = ("sales", "stores", "calendar", "population", "weather_daily", "weather_hourly")
COMMON = """
    create or replace table stg_sales as
        select *, (sold_at - (select day_starts_at::text::interval from settings))::date as date
        from stg_sales where date <= coalesce((select as_of from settings), date);
    create or replace table store_days as
        select
            store_id, date, bool_or(quantity > 0) as is_trading, max(sold_at) as last_sold_at,
            bool_or(sold_at::time > '00:00') as has_times,
            hash(sum(hash(sold_at, quantity, amount))) as fingerprint
        from stg_sales group by all;
    create or replace table item_hours as
        select *, date_trunc('hour', sold_at) as hour, greatest(quantity, 0) as gross_quantity
        from stg_sales;
    create or replace table item_day_grid as
        select
            store_id, date, sum(quantity) as quantity, sum(quantity) as learned_quantity,
            null::varchar as unusual_reason
        from stg_sales group by all;
    create or replace table run_dates as
        select max(date) as last_date, max(date) as as_of from store_days;
    create or replace table store_list as
        select *, store_id as store_name
        from (
            select
                store_id, bool_or(has_times) as has_times, min(date) as first_date,
                max(date) as last_date
            from store_days group by all
        )
        left join stg_stores using (store_id);
    create or replace table store_calendar as
        select
            store_id, date, isodow(date) as weekday, weekday >= 6 as is_day_off,
            is_trading is true as is_trading, kind is not null as is_marked_closed,
            null::varchar as holiday_name, false as is_holiday, false as is_event,
            false as is_promotion
        from (
            select store_id, first_date + unnest(range(-7, as_of - first_date + 64))::int as date
            from store_list, run_dates
        )
        left join store_days using (store_id, date)
        left join (from stg_calendar where kind = 'closed') using (store_id, date);
    create or replace table store_weather as from stg_weather_daily;
"""


class Chain(Warehouse):
    def load(self, inputs, **given):
        """Replaces all inputs and settings. What is built stays until the next `build`."""
        self.settings = settings.select(settings.HourlySettings, settings.resolve(None, given))
        stand_ins = [*(f"stg_{name}" for name in STAGED), *re.findall(r"table (\w+) as", COMMON)]
        self.begin_run(stand_ins, **given)
        for name in STAGED:
            columns = ", ".join(f"{column} {kind}" for column, kind in INPUTS[name].columns.items())
            self.connection.execute(f"create or replace table stg_{name} ({columns})")
            if name in inputs:
                self.connection.register("given_input", inputs[name])
                self.connection.execute(f"insert into stg_{name} by name from given_input")
        self.connection.execute(
            "alter table stg_weather_hourly add column is_wet boolean; " + COMMON
        )
        return self

    def forecast(self):
        return self.build("hourly_forecast", "hourly_accuracy", "hourly_notes")

    @property
    def model(self):
        return decode(self.connection.table("hourly_models").to_arrow_table())

    def rows(self, name):
        return self.connection.sql(f"from {name} order by store_id, hour").to_arrow_table()
