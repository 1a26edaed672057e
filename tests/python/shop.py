"""A data folder and its warehouse, refreshed without dbt's start-up."""

import os

from driving import write_inputs
from warehouses import Warehouse

SALES = "store_id,item_id,sold_at,quantity,receipt_id"


class Shop(Warehouse):
    def __init__(self, folder, database=":memory:"):
        super().__init__(database)
        self.data = folder
        self.data.mkdir(parents=True, exist_ok=True)
        self._clock = 1_700_000_000

    def write(self, name, *lines):
        """Writes a file that is newer than all before it."""
        path = self.data / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        self._clock += 60
        os.utime(path, (self._clock, self._clock))
        return path

    def load(self, inputs=None, **variables):
        """Writes any data frames and runs the ledger. Models are built when a query needs them."""
        write_inputs(self.data, inputs or {})
        self.begin_run(["ledger"], data_dir=str(self.data), **variables)
        self._python("ledger")
        return self

    def rows(self, model, columns="*", where="true"):
        """The model's rows in order, with dates and times as text and decimals as floats."""
        self.build(model)
        found = self.connection.sql(f"select {columns} from {model} where {where} order by all")
        return [tuple(map(_plain, row)) for row in found.fetchall()]

    def log_forecasts(self):
        """Keeps this run's plan, as publishing does."""
        update = self.render("{{ forecast_log_update('forecast_history') }}")
        self.build("forecast_history").connection.execute(update)

    def total(self):
        return self.rows("stg_sales", "coalesce(sum(quantity), 0)")[0][0]

    def notes(self, model="loading_notes"):
        return "\n".join(note for (note,) in self.rows(model, "note"))


def _plain(value):
    if hasattr(value, "isoformat"):
        return str(value).removesuffix(":00") if ":" in str(value) else str(value)
    return float(value) if hasattr(value, "as_tuple") else value
