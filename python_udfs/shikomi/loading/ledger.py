"""Brings the ledger up to date with the data folder, one transaction a file."""

import hashlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from shikomi.errors import InputError
from shikomi.reading.inputs import INPUTS
from shikomi.sql import identifier, literal

SCHEMA = "shikomi_ledger"


def load(session: DuckDBPyConnection, values: Mapping[str, Any]) -> DuckDBPyRelation:
    """Loads what is new in the data folder, and returns the ledger's files."""
    connection = session.cursor()
    _create(connection)
    data_dir = Path(values["data_dir"] or "data")
    for name, path in _files(data_dir):
        _load_file(connection, name, path, path.relative_to(data_dir).as_posix())
    has_sales = connection.sql(f"from {SCHEMA}.sales limit 1").fetchall()
    if not has_sales and "sales" not in values["relation_inputs"]:
        raise InputError(f"{data_dir} holds no sales. Add sales.csv, or files under sales/.")
    return connection.sql(f"from {SCHEMA}.files").to_arrow_table()


def _create(connection: DuckDBPyConnection) -> None:
    connection.execute(f"create schema if not exists {SCHEMA}")
    connection.execute(
        f"create table if not exists {SCHEMA}.files (file_id integer, input varchar, "
        "file varchar, sha256 varchar, rows_loaded bigint, loaded_at timestamp)"
    )
    for name, spec in INPUTS.items():
        columns = ", ".join(f"{column} {kind}" for column, kind in spec.columns.items())
        connection.execute(
            f"create table if not exists {SCHEMA}.{name} (file_id integer, line bigint, {columns})"
        )


def _files(data_dir: Path) -> Iterator[tuple[str, Path]]:
    for name in INPUTS:
        for path in sorted([*data_dir.glob(f"{name}.*"), *data_dir.glob(f"{name}/**/*.*")]):
            yield name, path


def _load_file(connection: DuckDBPyConnection, name: str, path: Path, file: str) -> None:
    with path.open("rb") as stream:
        digest = hashlib.file_digest(stream, "sha256").hexdigest()
    known = f"from {SCHEMA}.files where input = ? and sha256 = ?"
    if connection.execute(known, [name, digest]).fetchall():
        return
    source = (
        f"read_parquet({literal(path)})"
        if path.suffix == ".parquet"
        else f"read_csv({literal(path)}, all_varchar = true, header = true)"
    )
    spec, given = INPUTS[name], connection.sql(f"from {source}").columns
    for column in spec.required:
        if column not in given:
            raise InputError(f"{file} line 1: there is no column {column}. Add it.")
    picked = [column for column in given if column in spec.columns]
    if name == "items":
        extra = [column for column in given if column not in spec.columns]
        pairs = ", ".join(f"{literal(c)}: {identifier(c)}::text" for c in extra)
        picked.append(f"map {{{pairs}}} as attributes")
    connection.begin()
    [(file_id,)] = connection.sql(
        f"select coalesce(max(file_id), 0) + 1 from {SCHEMA}.files"
    ).fetchall()
    replaced = f"file_id in (select file_id from {SCHEMA}.files where file = ?)"
    connection.execute(f"delete from {SCHEMA}.{name} where {replaced}", [file])
    connection.execute(f"delete from {SCHEMA}.files where file = ?", [file])
    [(rows,)] = connection.execute(
        f"insert into {SCHEMA}.{name} by name select {file_id} as file_id, "
        f"row_number() over () + 1 as line, {', '.join(picked)} from {source}"
    ).fetchall()
    connection.execute(
        f"insert into {SCHEMA}.files values (?, ?, ?, ?, ?, now())",
        [file_id, name, file, digest, rows],
    )
    connection.commit()
