"""Units' rows in a temporary file, so that a chain of any size needs the memory of a few units."""

import os
import tempfile
import weakref
from collections.abc import Hashable, Iterable

import pyarrow as pa


class Spool:
    """Tables of one schema, by key. A key that was not given has no rows."""

    def __init__(self, schema: pa.Schema, parts: Iterable[tuple[Hashable, pa.Table]]) -> None:
        self.schema = schema
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the spool)
        weakref.finalize(self, self._file.close)
        self._places: dict[Hashable, tuple[int, int]] = {}
        for key, table in parts:
            if table.num_rows:
                start = self._file.seek(0, os.SEEK_END)
                size = self._file.write(pa.concat_batches(table.to_batches()).serialize())
                self._places[key] = start, size

    def __getitem__(self, key: Hashable) -> pa.Table:
        return pa.Table.from_batches([self._read(key)] if key in self._places else [], self.schema)

    def reader(self) -> pa.RecordBatchReader:
        """All rows, in the order in which they were given."""
        return pa.RecordBatchReader.from_batches(self.schema, map(self._read, self._places))

    def _read(self, key: Hashable) -> pa.RecordBatch:
        start, size = self._places[key]
        self._file.seek(start)
        return pa.ipc.read_record_batch(self._file.read(size), self.schema)
