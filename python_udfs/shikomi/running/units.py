"""Cuts a relation into units (series, stores) without holding more than a batch of it."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation

from shikomi.running.spool import Spool
from shikomi.support.sql import identifier

Key = tuple[Any, ...]

_BATCH_ROWS = 200_000
_ORDER_COLUMNS = ("store_id", "item_id", "other_item_id", "date", "hour")


def stream(
    rows: DuckDBPyRelation, by: Sequence[str], in_order: bool = True
) -> Iterator[tuple[Key, pa.Table]]:
    """Each unit's key and rows. No other query may run on the connection meanwhile."""
    pieces: list[pa.RecordBatch] = []
    current: Key = ()
    rows = rows.order(", ".join(by)) if by and not in_order else _sorted(rows, by)
    for key, piece in _runs(rows.to_arrow_reader(_BATCH_ROWS), by):
        if pieces and key != current:
            yield current, _joined(pieces)
            pieces = []
        current = key
        pieces.append(piece)
    if pieces:
        yield current, _joined(pieces)


class Lookup:
    """A further relation, cut by whichever of the unit's key columns it has."""

    def __init__(self, rows: DuckDBPyRelation, by: Sequence[str]) -> None:
        self._positions = [at for at, column in enumerate(by) if column in rows.columns]
        schema = rows.limit(0).to_arrow_table().schema
        self._parts = Spool(schema, stream(rows, [by[at] for at in self._positions]))

    def __getitem__(self, key: Key) -> pa.Table:
        return self._parts[tuple(key[at] for at in self._positions)]


def _sorted(rows: DuckDBPyRelation, by: Sequence[str]) -> DuckDBPyRelation:
    """Rows in an order that depends on their values alone, so that fits are repeatable."""
    order = [*by, *(name for name in _ORDER_COLUMNS if name in rows.columns and name not in by)]
    # A fingerprint of `KeptRows` changes with the code and with later data.
    values = ", ".join(identifier(name) for name in rows.columns if name != "fingerprint")
    return rows.order(", ".join([*order, f"hash({values})"]))


def _runs(
    batches: Iterable[pa.RecordBatch], by: Sequence[str]
) -> Iterator[tuple[Key, pa.RecordBatch]]:
    for batch in batches:
        if batch.num_rows == 0:
            continue
        changes = np.zeros(batch.num_rows - 1, dtype=bool)
        for column in by:
            codes = pc.dictionary_encode(batch[column], null_encoding="encode").indices.to_numpy()
            changes |= codes[1:] != codes[:-1]
        edges = [0, *(np.flatnonzero(changes) + 1), batch.num_rows]
        for start, end in itertools.pairwise(edges):
            key = tuple(batch[column][start].as_py() for column in by)
            yield key, batch.slice(start, end - start)


def _joined(pieces: list[pa.RecordBatch]) -> pa.Table:
    # A copy: a slice would take its whole batch along when it is sent to a worker.
    return pa.Table.from_batches([pa.concat_batches(pieces)])
