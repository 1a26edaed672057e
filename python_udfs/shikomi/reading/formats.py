"""Opens a file by what it holds, whatever its extension says."""

import gzip
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa

from shikomi.reading import delimited, text, workbooks
from shikomi.reading.blocks import Block, Refusal, Sheet
from shikomi.reading.headers import Finder

_BLOCK_ROWS = 250_000
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def sheets(path: Path, finder: Finder, code_page: str | None) -> list[Sheet]:
    """The tables in the file."""
    with path.open("rb") as stream:
        start = stream.read(4)
    is_packed = start.startswith(b"\x1f\x8b")
    if is_packed:
        with gzip.open(path) as unpacked:
            start = unpacked.read(4)
    if start in _WORKBOOKS:
        return workbooks.sheets(_whole(path), finder)
    if start == b"PAR1":
        return [_parquet(pa.py_buffer(_whole(path)) if is_packed else path, finder)]
    return delimited.sheets(path, finder, code_page)


def _whole(path: Path) -> bytes:
    data = bytearray()
    for chunk in text.unpacked(path):
        data += chunk
        if len(data) > workbooks.MAX_UNPACKED_BYTES:
            raise Refusal(
                f"it unpacks to more than the limit of {workbooks.MAX_UNPACKED_BYTES >> 30} GB. "
                "Export it as CSV or plain Parquet."
            )
    return bytes(data)


def _parquet(source: Path | pa.Buffer, finder: Finder) -> Sheet:
    from pyarrow.parquet import ParquetFile

    with ParquetFile(source) as file:
        names = [name for name in file.schema_arrow.names if not name.startswith("__index_level")]
    layout = finder.layout([names])
    used = {*layout.positions.values(), *layout.attributes.values()}

    def blocks() -> Iterator[Block]:
        # Lines count as in a CSV file, whose header is line 1.
        line = 2
        with ParquetFile(source, pre_buffer=False, buffer_size=1 << 20) as file:
            wanted = [names[position] for position in used]
            for batch in file.iter_batches(_BLOCK_ROWS, columns=wanted, use_threads=False):
                cells = {position: _plain(batch[names[position]]) for position in used}
                yield Block(cells, np.arange(line, line + len(batch)))
                line += len(batch)

    return Sheet(layout, blocks, {"format": "parquet"})


def _plain(cells: pa.Array) -> pa.Array:
    """Numbers, dates and timestamps as they are, and all else as text."""
    if pa.types.is_dictionary(cells.type):
        cells = cells.dictionary_decode()
    kind = cells.type
    if pa.types.is_nested(kind) or pa.types.is_duration(kind):
        return pa.array([None if c is None else str(c) for c in cells.to_pylist()], pa.string())
    keeps = (pa.types.is_integer, pa.types.is_floating, pa.types.is_decimal, pa.types.is_date)
    if any(is_kind(kind) for is_kind in (*keeps, pa.types.is_timestamp)):
        return cells
    return cells.cast(pa.string())
