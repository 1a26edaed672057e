"""Builds the project's models straight in DuckDB, which takes a second where dbt takes twenty.

Models, macros, seeds and hooks run as they are. Only dbt's part, which is to render and
materialize them in order, is played here.
"""

import functools
import json
import runpy
from types import SimpleNamespace

import duckdb
import jinja2
import pyarrow as pa

from driving import ROOT
from shikomi.settings import relation

NODES = {
    path.stem: path
    for pattern in ("models/**/*.sql", "models/**/*.py", "seeds/*.csv")
    for path in ROOT.glob(pattern)
}
MACROS = "".join(path.read_text("utf-8") for path in sorted(ROOT.glob("macros/sql/*.sql")))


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
    sql = _template(NODES[name].read_text("utf-8")).render(context)
    hook = _template(config.get("pre_hook", "")).render(context)
    default = "view" if name.startswith("stg_") else "table"
    return sql, config.get("materialized", default), hook, parents


class _This(str):
    identifier = property(str)


class Warehouse:
    def __init__(self, database=":memory:"):
        self.connection = duckdb.connect(database, config={"threads": 1})
        self._incremental, self._built, self._variables = set(), set(), ()

    def begin_run(self, stand_ins=(), **variables):
        """Sets the settings. Each model but the `stand_ins` is built again when it is needed."""
        given = pa.table([[json.dumps({"workers": 1} | variables)], ["{}"], [False]], list("abc"))
        self.put("settings", relation.from_vars(self.connection, self.connection.from_arrow(given)))
        self._variables = tuple((k, v) for k, v in variables.items() if k.endswith("_relation"))
        self._built = {"settings", *stand_ins}

    def build(self, *names):
        """Builds the models and those they rest on, incrementally where they exist."""
        for name in names:
            if name not in self._built and name in NODES:
                builders = {".sql": self._sql, ".py": self._python, ".csv": self._seed}
                builders[NODES[name].suffix](name)
                self._built.add(name)
        return self

    def table(self, name):
        """A model's rows as a data frame, in order."""
        return self.build(name).query(f"from {name} order by all")

    def query(self, sql):
        return self.connection.sql(sql).df()

    def put(self, name, rows):
        self.connection.register("given_rows", rows)
        self.connection.execute(f"create or replace table {name} as from given_rows")
        self.connection.unregister("given_rows")

    def _sql(self, name):
        sql, kind, hook, parents = _compiled(name, name in self._incremental, self._variables)
        self.build(*parents)
        if name in self._incremental:
            self.connection.execute(f"{hook}; insert into {name} by name ({sql})")
        else:
            relation = "view" if kind == "view" else "table"
            self.connection.execute(f"create or replace {relation} {name} as {sql}")
        if kind == "incremental":
            self._incremental.add(name)

    def _python(self, name):
        def ref(parent):
            return self.build(parent).connection.sql(f"from {parent}")

        dbt = SimpleNamespace(ref=ref, this=_This(name))
        self.put(name, runpy.run_path(str(NODES[name]))["model"](dbt, self.connection))

    def _seed(self, name):
        self.connection.execute(
            f"create or replace table {name} as from read_csv(?, auto_type_candidates = ?)",
            [str(NODES[name]), ["boolean", "integer", "double", "varchar"]],
        )
