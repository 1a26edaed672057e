"""Writes files' rows into the ledger: small files many at a time, large ones as a stream."""

import datetime as dt
import json
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection

from shikomi.reading.files import Reading
from shikomi.warehouse import LEDGER

_HELD_ROWS = 1_000_000

Record = dict[str, Any]


class Writer:
    """A file's rows and its `pending` record are committed together or not at all."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        self._connection = connection
        self._held: dict[str, list[pa.Table]] = defaultdict(list)
        self._held_rows = 0

    def add(self, record: Record, reading: Reading, check: Callable[[], None]) -> None:
        """Reads a file and fills in its record. `check` has the last word on both."""
        name, tables, is_streaming = record["input"], [], False
        try:
            for table in reading.tables():
                tables.append(_with_id(table, record["file_id"]))
                if sum(map(len, tables)) >= _HELD_ROWS:
                    if not is_streaming:
                        self.flush()
                        self._connection.begin()
                        is_streaming = True
                    insert(self._connection, name, tables)
                    tables = []
            check()
        except BaseException:
            if is_streaming:
                self._connection.rollback()
            raise
        record |= _counts(reading)
        self._held[name] += tables
        self._held["files"].append(pa.Table.from_pylist([record]))
        if reading.rejected:
            rejected = pa.Table.from_pylist([row._asdict() for row in reading.rejected])
            self._held["rejected"].append(_with_id(rejected, record["file_id"]))
        if reading.sold_items:
            self._held["sold_items"].append(_with_id(reading.sold_items.table(), record["file_id"]))
        self._held_rows += sum(map(len, tables))
        if is_streaming:
            self._commit()
        elif self._held_rows >= _HELD_ROWS:
            self.flush()

    def flush(self) -> None:
        if self._held:
            self._connection.begin()
            self._commit()

    def _commit(self) -> None:
        for name, tables in self._held.items():
            insert(self._connection, name, tables)
        self._connection.commit()
        self._held.clear()
        self._held_rows = 0


def insert(connection: DuckDBPyConnection, name: str, tables: list[pa.Table]) -> None:
    """Appends tables that each have some of a ledger table's columns."""
    if any(map(len, tables)):
        rows = pa.concat_tables(tables, promote_options="default")
        # DuckDB pays for each chunk, and thousands of small files make thousands.
        batches = iter((rows.combine_chunks() if len(tables) > 50 else rows).to_batches())
        # A stream, because a transaction keeps a registered table in memory until it ends.
        connection.register("new_rows", pa.RecordBatchReader.from_batches(rows.schema, batches))
        connection.execute(f"insert into {LEDGER}.{name} by name from new_rows")
        connection.unregister("new_rows")


def _with_id(table: pa.Table, file_id: int) -> pa.Table:
    return table.append_column("file_id", pa.array(np.full(len(table), file_id, np.int32)))


def _counts(reading: Reading) -> Record:
    details = {
        "columns": reading.columns,
        "headers": reading.headers,
        "unused": reading.unused_headers,
        "remarks": [remark._asdict() for remark in reading.remarks],
    }
    return {
        "loaded_at": dt.datetime.now(dt.UTC).replace(tzinfo=None),
        "rows_loaded": reading.rows_loaded,
        "rows_rejected": len(reading.rejected),
        "rows_skipped": reading.rows_skipped,
        "rows_left_out": reading.rows_left_out,
        "first_date": reading.first_date,
        "last_date": reading.last_date,
        "details": json.dumps(reading.form | details, ensure_ascii=False),
    }
