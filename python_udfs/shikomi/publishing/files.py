"""Writes the published files beside the old ones, then renames them into place."""

import hashlib
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from shikomi import report
from shikomi.errors import PublishingError
from shikomi.freshness import published
from shikomi.support.sql import identifier, literal
from shikomi.warehouse import PUBLISHED, RELATION_EXISTS, REPORT, TABLES, WORKBOOK

_DRAFTS = ".publishing"
# DuckDB writes most of these tables on one thread each.
_COPIES_AT_ONCE = 3


@dataclass(frozen=True)
class Mart:
    """A public table: where it stands in the warehouse, and what it and its columns mean."""

    name: str
    relation: str
    description: str
    columns: dict[str, str]


def built_marts(connection: DuckDBPyConnection, nodes: str) -> list[Mart]:
    """The marts that exist, among those that the relation `nodes` has from dbt's manifest."""
    found = connection.sql(
        f"select name, relation, description, columns from {nodes} "
        f"where is_mart and {RELATION_EXISTS} order by name"
    )
    return [Mart(*row) for row in found.fetchall()]


def publish(connection: DuckDBPyConnection, marts: list[Mart], out_dir: Path) -> None:
    """Replaces the database, the Parquet files and the report. Readers keep what they opened."""
    drafts = out_dir / _DRAFTS
    shutil.rmtree(drafts, ignore_errors=True)
    (drafts / TABLES).mkdir(parents=True)
    with ThreadPoolExecutor(1) as meanwhile:
        meanwhile.submit(_checkpoint, connection.cursor())
        fingerprints = _write_tables(connection, marts, out_dir, drafts)
        _store_functions(drafts / PUBLISHED)
        report.write(drafts / PUBLISHED, drafts / REPORT)
        has_workbook = (drafts / WORKBOOK).exists()
        _move_into_place(drafts, out_dir)
    _remove_leftovers(out_dir, marts, has_workbook)
    published.remember(connection, out_dir, fingerprints)


def _write_tables(
    connection: DuckDBPyConnection, marts: list[Mart], out_dir: Path, drafts: Path
) -> dict[str, str]:
    """Drafts the database, and the Parquet files that changed. Returns each mart's fingerprint."""
    fingerprints, cells = {}, {}
    for mart in marts:
        rows = connection.sql(f"from {mart.relation}")
        [(count, total)] = rows.aggregate("count(*), sum(hash(*columns(*)))").fetchall()
        contents = ascii([mart, rows.columns, rows.types, count, total])
        fingerprints[mart.name] = hashlib.sha256(contents.encode()).hexdigest()
        cells[mart.name] = count * len(rows.columns)
    kept = published.unchanged_tables(out_dir, fingerprints)
    # The database is written anew when its functions change, so that none is left behind.
    if "sql_functions" in kept:
        shutil.copyfile(out_dir / PUBLISHED, drafts / PUBLISHED)
        marts = [mart for mart in marts if mart.name not in kept]
    # BI drivers lag behind DuckDB, and cannot open its newest storage format.
    connection.execute(
        f"attach {literal(drafts / PUBLISHED)} as published (storage_version 'v1.0.0')"
    )
    largest_first = sorted(marts, key=lambda mart: -cells[mart.name])
    try:
        with ThreadPoolExecutor(_COPIES_AT_ONCE) as pool:
            list(pool.map(partial(_copy, connection, drafts), largest_first))
    finally:
        connection.execute("detach published")
    return fingerprints


def _checkpoint(cursor: DuckDBPyConnection) -> None:
    """Does meanwhile what closing the warehouse would do on one thread. If it fails, that will."""
    with cursor:
        cursor.execute("checkpoint")


def _copy(connection: DuckDBPyConnection, drafts: Path, mart: Mart) -> None:
    table = f"published.main.{identifier(mart.name)}"
    comments = [f"comment on table {table} is {literal(mart.description)}"] + [
        f"comment on column {table}.{identifier(column)} is {literal(meaning)}"
        for column, meaning in mart.columns.items()
    ]
    with connection.cursor() as cursor:
        cursor.execute(f"create or replace table {table} as from {mart.relation} order by all")
        cursor.execute(f"begin; {'; '.join(comments)}; commit")
        cursor.execute(f"copy {table} to {literal(drafts / TABLES / f'{mart.name}.parquet')}")


def _store_functions(database: Path) -> None:
    """Has a connection of its own, so that a function can see nothing but the published tables."""
    with duckdb.connect(database) as connection:
        functions = connection.sql(
            "select name, parameters, description, table_name, body from sql_functions "
            "where table_name is null or table_name in (select table_name from duckdb_tables())"
        )
        for name, parameters, description, table, body in functions.fetchall():
            kind = "macro table" if table else "macro"
            connection.execute(
                f"create or replace macro {identifier(name)}({parameters}) as {body}"
            )
            connection.execute(f"comment on {kind} {identifier(name)} is {literal(description)}")


def _move_into_place(drafts: Path, out_dir: Path) -> None:
    (out_dir / TABLES).mkdir(exist_ok=True)
    files = sorted(path for path in drafts.rglob("*") if path.is_file())
    for draft in files:
        with draft.open("rb+") as stream:
            os.fsync(stream.fileno())
    # The database goes first, as it is the file that Windows most often holds open.
    files.sort(key=lambda draft: draft.name != PUBLISHED)
    for done, draft in enumerate(files):
        path = out_dir / draft.relative_to(drafts)
        try:
            # A writer's leftover log would be replayed onto the new database.
            path.with_name(f"{path.name}.wal").unlink(missing_ok=True)
            draft.replace(path)
        except OSError as error:
            state = f"{PUBLISHED} is new, but not every other file" if done else "All is as it was"
            raise PublishingError(
                f"{path} cannot be replaced: {error.strerror}. {state}. "
                "Close whatever has the file open, and run again."
            ) from None
    shutil.rmtree(drafts)


def _remove_leftovers(out_dir: Path, marts: list[Mart], has_workbook: bool) -> None:
    """Removes the files of an earlier publication that this one has no new version of."""
    names = {mart.name for mart in marts}
    leftovers = [path for path in (out_dir / TABLES).glob("*.parquet") if path.stem not in names]
    for path in leftovers if has_workbook else [*leftovers, out_dir / WORKBOOK]:
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise PublishingError(
                f"{path} is out of date and cannot be removed: {error.strerror}. The other files "
                "are new. Close whatever has the file open, and run again."
            ) from None
