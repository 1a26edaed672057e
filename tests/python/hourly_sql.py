"""Runs the hourly SQL models straight in DuckDB, which takes a second where dbt takes thirty."""

import dataclasses
import functools
import json
import re

import duckdb
import jinja2
import pandas as pd

from driving import ROOT
from shikomi import hourly
from shikomi.reading.inputs import INPUTS
from shikomi.running import stored
from shikomi.settings import HourlySettings

MODELS = {path.stem: path.read_text() for path in ROOT.glob("models/*/hourly/*.sql")}
MACROS = "".join(
    (ROOT / f"macros/sql/{name}.sql").read_text()
    for name in ("setting", "store_days", "mesh", "hourly", "hourly_features")
)

# The least that stands in for the common models.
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
    create or replace table run_dates as select max(date) as last_date from store_days;
    create or replace table store_list as
        select *, store_id as store_name
        from (select store_id, bool_or(has_times) as has_times from store_days group by all)
        left join stg_stores using (store_id);
    create or replace table store_calendar as
        select
            store_id, date, true as is_marked_closed, isodow(date) >= 6 as is_day_off,
            false as is_holiday, false as is_event, false as is_promotion
        from stg_calendar where kind = 'closed';
    create or replace table store_weather as from stg_weather_daily;
"""


@functools.cache
def _environment():
    environment = jinja2.Environment(loader=jinja2.DictLoader(MODELS | {"macros": MACROS}))
    state = {}
    environment.globals |= {
        "ref": lambda name: state["refs"].append(name) or name,
        "config": lambda **options: state["config"].update(options) or "",
        "is_incremental": lambda: state["is_incremental"],
        "this": "this_model",
    }
    macros = vars(environment.get_template("macros").module)
    environment.globals |= {name: macro for name, macro in macros.items() if name[0] != "_"}
    return environment, state


@functools.cache
def render(name, is_incremental):
    """A model's SQL, its pre-hook, its materialization and the models it refers to."""
    environment, state = _environment()
    state |= {"refs": [], "config": {}, "is_incremental": is_incremental}
    sql = environment.get_template(name).render()
    hook = state["config"].get("pre_hook", "").replace("shikomi.", "")
    sql, hook = (
        re.sub(r"\bthis_model\b", name, text)
        for text in (sql, environment.from_string(hook).render())
    )
    return sql, hook, state["config"].get("materialized", "table"), state["refs"]


class Warehouse:
    def __init__(self, connection=None):
        self.connection = connection or duckdb.connect(config={"threads": 1})
        for path in ROOT.glob("seeds/hourly_*.csv"):
            self.put(path.stem, pd.read_csv(path))

    def put(self, name, rows):
        narrow = dict.fromkeys(rows.select_dtypes("int64"), "int32")
        self.connection.register("given_rows", rows.astype(narrow))
        self.connection.execute(f"create or replace table {name} as from given_rows")

    def load(self, inputs, as_of=None, day_starts_at="00:00", **settings):
        """Replaces all inputs and settings. What is built stays until the next `build`."""
        self.settings = HourlySettings(**settings)
        self.put("settings", pd.DataFrame([dataclasses.asdict(self.settings)]))
        self.connection.execute(
            "create or replace table settings as "
            "select *, ?::date as as_of, ?::time as day_starts_at from settings",
            [as_of, day_starts_at],
        )
        for name in (
            "sales",
            "stores",
            "calendar",
            "population",
            "weather_daily",
            "weather_hourly",
        ):
            columns = ", ".join(f"{column} {kind}" for column, kind in INPUTS[name].columns.items())
            self.connection.execute(f"create or replace table stg_{name} ({columns})")
            if name in inputs:
                self.connection.register("given_rows", inputs[name])
                self.connection.execute(f"insert into stg_{name} by name from given_rows")
        self.connection.execute(COMMON)
        return self

    def build(self, *names):
        """Builds the models and those they rest on, incrementally where they exist."""
        done = set()
        for name in names:
            self._build(name, done)
        return self

    def _build(self, name, done):
        if name in done or name not in MODELS:
            return
        done.add(name)
        exists = (name,) in self.connection.sql("show tables").fetchall()
        sql, hook, materialized, refs = render(name, exists)
        for parent in refs:
            self._build(parent, done)
        if materialized == "incremental" and exists:
            self.connection.execute(f"{hook}; insert into {name} {sql}")
        else:
            kind = "view" if materialized == "view" else "table"
            self.connection.execute(f"create or replace {kind} {name} as {sql}")

    def rows(self, name):
        return self.connection.sql(f"from {name} order by store_id, hour").to_arrow_table()

    def forecast(self):
        """Builds everything, with the two Python models' work done in between."""
        done = set()
        for name in ("hourly_training_rows", "hourly_scoring_rows"):
            self._build(name, done)
        self.model = hourly.fit_chain(self.rows("hourly_training_rows"), self.settings)
        self.model = json.loads(stored.to_json(self.model))
        scores = hourly.score_hours(self.model, self.rows("hourly_scoring_rows"), self.settings)
        self.connection.register("scores", scores)
        self.connection.execute(
            "create or replace table hourly_scores as select *, null::text as note from scores;"
            "create or replace table hourly_models as select null::text as note"
        )
        for name in ("hourly_forecast", "hourly_accuracy", "hourly_notes"):
            self._build(name, done)
        return self

    def query(self, sql):
        return self.connection.sql(sql).df()
