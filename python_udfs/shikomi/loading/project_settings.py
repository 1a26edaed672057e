"""The settings as relations, which is how they reach SQL and Python models."""

import datetime as dt
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from shikomi import settings
from shikomi.freshness import causes, code
from shikomi.inputs import INPUTS
from shikomi.support.sql import literal

DEMO_DATA = Path("demo/data")
# `shikomi run` passes its settings in this variable of the environment, as JSON. As vars they
# would make dbt parse the whole project again whenever one of them changed.
OVERRIDES = "SHIKOMI_SETTINGS"

# Vars that say where data is. They are no settings, so shikomi.yml cannot hold them.
PLACES = ("data_dir", "out_dir", *(f"{name}_relation" for name in INPUTS))

_USUAL_MEMORY_BYTES = 4 * 10**9

_ARROW_TYPES = {
    bool: pa.bool_(),
    int: pa.int32(),
    float: pa.float64(),
    str: pa.string(),
    dt.date: pa.date32(),
    dt.time: pa.time64("us"),
    tuple: pa.list_(pa.float64()),
    list: pa.list_(pa.string()),
    dict: pa.string(),
}


def from_vars(session: DuckDBPyConnection, given: DuckDBPyRelation) -> pa.Table:
    """One row with a typed column per setting, `data_dir`, and the inputs that are relations."""
    [(command_json, project_json, is_root)] = given.fetchall()
    command_vars, project_vars = json.loads(command_json), json.loads(project_json)
    if not is_root:
        command_vars = {k: v for k, v in command_vars.items() if k in (*settings.SPECS, *PLACES)}
    places = {name: command_vars.pop(name, project_vars.pop(name, None)) for name in PLACES}
    relations = [name for name in INPUTS if places[f"{name}_relation"]]
    folder = places["data_dir"] or os.environ.get("SHIKOMI_DATA")
    data_dir = Path(folder).resolve() if folder else None
    has_out_dir = places["out_dir"] or os.environ.get("SHIKOMI_OUT")
    if data_dir is None and is_root and not relations and not has_out_dir:
        data_dir = _demo_data()

    command_vars |= json.loads(os.environ.get(OVERRIDES, "{}"))
    values = settings.resolve(data_dir, command_vars, project_vars)
    limit_resources(session, values, is_root)
    causes.record(session, causes.of_run(values, relations) | causes.of_ledger(session, relations))
    columns = {
        name: pa.array([_storable(values[name])], _ARROW_TYPES[spec.kind])
        for name, spec in settings.SPECS.items()
    }
    columns["data_dir"] = pa.array([str(data_dir) if data_dir else None], pa.string())
    columns["training_checksum"] = pa.array([code.stamp()], pa.string())
    columns["relation_inputs"] = pa.array([relations], pa.list_(pa.string()))
    return pa.table(columns)


def limit_resources(
    session: DuckDBPyConnection, values: Mapping[str, Any], is_own_warehouse: bool = True
) -> None:
    """Sets DuckDB's memory and threads. A database of the user's is theirs to size."""
    if limit := values["memory_limit"] or (is_own_warehouse and _usual_memory_limit(session)):
        session.execute(f"set global memory_limit = {literal(limit)}")
    if values["workers"]:
        session.execute(f"set global threads = {values['workers']}")


def _usual_memory_limit(session: DuckDBPyConnection) -> str:
    """DuckDB's own limit, 80% of the machine's memory, would leave the workers none."""
    [(limit,)] = session.sql(
        "select parse_formatted_bytes(current_setting('memory_limit'))"
    ).fetchall()
    return f"{min(limit, _USUAL_MEMORY_BYTES)}B"


def _demo_data() -> Path:
    from shikomi import demo

    if not DEMO_DATA.exists():
        demo.write(DEMO_DATA)
    return DEMO_DATA.resolve()


def _storable(value: Any) -> Any:
    return json.dumps(value, sort_keys=True) if isinstance(value, dict) else value
