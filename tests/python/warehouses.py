"""Builds the project's models straight in DuckDB, which takes a second where dbt takes twenty.

Models, macros, seeds and the materialization `fingerprinted` run as they are. Only dbt's part is
played here, which is to render them in order and to send their statements.
"""

import functools
import json
import re
import runpy
from types import SimpleNamespace

import duckdb
import jinja2
import pyarrow as pa

from driving import ROOT
from shikomi.loading import project_settings

NODES = {
    path.stem: path
    for pattern in ("models/**/*.sql", "models/**/*.py", "seeds/*.csv")
    for path in ROOT.glob(pattern)
}
MACROS = "".join(
    path.read_text("utf-8")
    for pattern in ("macros/sql/*.sql", "macros/hooks/records.sql", "macros/hooks/publishing.sql")
    for path in sorted(ROOT.glob(pattern))
)
FINGERPRINTED = re.sub(
    r"{% (end)?materialization.*?%}",
    "",
    (ROOT / "macros/materializations/fingerprinted.sql").read_text("utf-8"),
)


@functools.cache
def _template(text):
    return jinja2.Template(text, extensions=["jinja2.ext.do"])


@functools.cache
def _compiled(name, variables, text=None):
    """The SQL, configuration and parents of a model, or of `text` in its place."""
    config, parents = {"materialized": "view" if name.startswith("stg_") else "table"}, []
    context = {
        "ref": lambda parent: parents.append(parent) or parent,
        "source": lambda _, table: f"shikomi_ledger.{table}",
        "config": lambda **given: config.update(given) or "",
        "var": dict(variables).get,
        "this": _Relation(name),
        "model": {"resource_type": "model"},
    }
    macros = vars(_template(MACROS).make_module(context))
    context |= macros | {"shikomi": SimpleNamespace(**macros, is_partial_run=bool)}
    sql = _template(text or NODES[name].read_text("utf-8")).render(context)
    return sql, config, parents, context


class _Relation(str):
    identifier = property(str)
    schema, type = "main", "table"

    def incorporate(self, path=None, type=None):
        return _Relation(path["identifier"]) if path else self


class Warehouse:
    def __init__(self, database=":memory:"):
        self.connection = duckdb.connect(database, config={"threads": 1})
        self._built, self._variables = set(), ()
        self.connection.execute(self.render("{{ create_records() }}"))

    def begin_run(self, stand_ins=(), **variables):
        """Sets the settings. Each model but the `stand_ins` is built again when it is needed."""
        command = json.dumps({"workers": 1} | variables)
        given = pa.table([[command], ["{}"], [False]], list("abc"))
        self.put(
            "settings",
            project_settings.from_vars(self.connection, self.connection.from_arrow(given)),
        )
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

    def render(self, text):
        """SQL that may call the project's macros."""
        return _compiled("query", self._variables, text)[0]

    def put(self, name, rows):
        self.connection.register("given_rows", rows)
        self.connection.execute(f"create or replace table {name} as from given_rows")
        self.connection.unregister("given_rows")

    def _sql(self, name):
        sql, config, parents, context = _compiled(name, self._variables)
        self.build(*parents)
        if config["materialized"] == "fingerprinted":
            self._fingerprinted(name, sql, config, context)
        else:
            self.connection.execute(f"create or replace {config['materialized']} {name} as {sql}")

    def _fingerprinted(self, name, sql, config, context):
        results, this = {}, _Relation(name)
        [(this.database, exists)] = self.connection.execute(
            "select current_database(), ? in (select table_name from duckdb_tables())", [name]
        ).fetchall()

        def statement(label, caller, fetch_result=False):
            results[label] = {"data": self.connection.execute(caller()).fetchall()}
            return ""

        unused = ("run_hooks", "persist_docs", "return", "should_full_refresh")
        _template(FINGERPRINTED).render(
            context | dict.fromkeys(unused, lambda *_, **__: ""),
            this=this,
            config=config,
            compiled_code=sql,
            ref=str,
            statement=statement,
            load_result=results.get,
            load_cached_relation=lambda relation: exists and relation,
            adapter={"commit": str},
        )

    def _python(self, name):
        def ref(parent):
            return self.build(parent).connection.sql(f"from {parent}")

        def source(_, table):
            return self.connection.sql(f"from shikomi_ledger.{table}")

        dbt = SimpleNamespace(ref=ref, source=source, this=_Relation(name))
        self.put(name, runpy.run_path(str(NODES[name]))["model"](dbt, self.connection))

    def _seed(self, name):
        self.connection.execute(
            f"create or replace table {name} as from read_csv(?, auto_type_candidates = ?)",
            [str(NODES[name]), ["boolean", "integer", "double", "varchar"]],
        )
