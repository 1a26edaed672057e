"""A data folder and its warehouse, refreshed without dbt's start-up.

The ledger and the project's own models, macros and hooks run as they are. Only dbt's part, which is
to render and materialize them in order, is played here.
"""

import functools
import json
import os
from types import SimpleNamespace

import duckdb
import jinja2
import pyarrow as pa

from driving import ROOT
from shikomi import loading
from shikomi.settings import relation

MODELS = {path.stem: path for path in (ROOT / "models").rglob("*.sql")}
MACROS = "".join(
    (ROOT / "macros" / "sql" / f"{name}.sql").read_text()
    for name in ("input_rows", "sales_parts", "setting", "store_days", "text")
)
SALES = "store_id,item_id,sold_at,quantity,receipt_id"


@functools.cache
def _template(text):
    return jinja2.Template(text)


@functools.cache
def _compiled(name, is_built, variables):
    """A model's SQL, materialization, pre-hook and parents."""
    config, parents = {}, []
    context = {
        "ref": lambda parent: parents.append(parent) or parent,
        "source": lambda _, table: f"shikomi_ledger.{table}",
        "config": lambda **given: config.update(given) or "",
        "var": dict(variables).get,
        "is_incremental": lambda: is_built,
        "this": name,
    }
    macros = vars(_template(MACROS).make_module(context))
    context |= macros | {"shikomi": SimpleNamespace(**macros)}
    sql = _template(MODELS[name].read_text()).render(context)
    hook = _template(config.get("pre_hook", "")).render(context)
    default = "view" if name.startswith("stg_") else "table"
    return sql, config.get("materialized", default), hook, parents


class Shop:
    def __init__(self, folder, database=":memory:"):
        self.data = folder
        self.data.mkdir(parents=True, exist_ok=True)
        self.connection = duckdb.connect(database, config={"threads": 1})
        self._clock = 1_700_000_000
        self._incremental = set()
        self._built = set()
        self._variables = ()

    def write(self, name, *lines):
        """Writes a file that is newer than all before it."""
        path = self.data / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        self._clock += 60
        os.utime(path, (self._clock, self._clock))
        return path

    def load(self, **variables):
        """Runs the ledger. Models are then built when a query needs them."""
        given = pa.table(
            [[json.dumps(variables | {"data_dir": str(self.data)})], ["{}"], [True]], list("abc")
        )
        values = relation.from_vars(self.connection, self.connection.from_arrow(given))
        self._table("settings", values)
        self._variables = tuple((k, v) for k, v in variables.items() if k.endswith("_relation"))
        self._built = {"settings", "ledger"}
        self._table("ledger", loading.load(self.connection, values.to_pylist()[0]))
        return self

    def rows(self, model, columns="*", where="true"):
        """The model's rows in order, with dates and times as text and decimals as floats."""
        self.build(model)
        found = self.connection.sql(f"select {columns} from {model} where {where} order by all")
        return [tuple(map(_plain, row)) for row in found.fetchall()]

    def total(self):
        return self.rows("stg_sales", "coalesce(sum(quantity), 0)")[0][0]

    def notes(self):
        return "\n".join(note for (note,) in self.rows("loading_notes", "note"))

    def build(self, name):
        if name in self._built or "." in name:
            return
        sql, kind, hook, parents = _compiled(name, name in self._incremental, self._variables)
        for parent in parents:
            self.build(parent)
        if name in self._incremental:
            self.connection.execute(f"{hook}; insert into {name} by name ({sql})")
        elif kind == "view":
            self.connection.execute(f"create or replace view {name} as {sql}")
        else:
            self.connection.execute(f"create or replace table {name} as {sql}")
        if kind == "incremental":
            self._incremental.add(name)
        self._built.add(name)

    def _table(self, name, rows):
        self.connection.register("given", rows)
        self.connection.execute(f"create or replace table {name} as from given")
        self.connection.unregister("given")


def _plain(value):
    if hasattr(value, "isoformat"):
        return str(value).removesuffix(":00") if ":" in str(value) else str(value)
    return float(value) if hasattr(value, "as_tuple") else value
