"""Delimited text. Arrow splits regular chunks, and the csv module those with odd rows."""

import csv
import dataclasses
import itertools
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv

from shikomi.reading.blocks import HEAD_ROWS, Block, Rejected, Sheet
from shikomi.reading.headers import Finder
from shikomi.reading.text import Text

DELIMITERS = {",": "comma", "\t": "tab", ";": "semicolon", "|": "bar"}

# A quoted cell with more lines than this is a quote that was never closed.
_MAX_ROW_LINES = 50


def sheets(path: Path, finder: Finder, code_page: str | None) -> list[Sheet]:
    """The file as one sheet, or none if it is blank."""
    form = {"format": "csv", "encoding": "ascii"}
    text = Text(path, code_page, form)
    head = _head(text)
    if not (joined := "".join(head)).strip():
        return []
    used = [mark for mark in DELIMITERS if mark in joined] or [","]
    tables = {mark: list(_records(head, mark)) for mark in used}
    layouts = {mark: finder.layout([row or [] for _, _, row in tables[mark]]) for mark in used}
    mark = max(used, key=lambda m: (len(layouts[m].positions), len(layouts[m].header)))
    layout = layouts[mark]
    form["delimiter"] = DELIMITERS[mark]
    layout.rows_above = tables[mark][layout.rows_above - 1][1]
    return [Sheet(layout, lambda: _blocks(text, mark, len(layout.header), layout.rows_above), form)]


def _head(text: Text) -> list[str]:
    lines: list[bytes] = []
    for _, chunk in text.chunks():
        lines += chunk.removesuffix(b"\n").split(b"\n", HEAD_ROWS)[:HEAD_ROWS]
        if len(lines) >= HEAD_ROWS:
            break
    return [line.decode() + "\n" for line in lines]


def _blocks(text: Text, mark: str, width: int, lines_above: int) -> Iterator[Block]:
    held = b""
    for (line, chunk), (_, following) in itertools.pairwise(
        itertools.chain(text.chunks(), [(0, b"")])
    ):
        line, chunk, held = line - held.count(b"\n"), held + chunk, b""
        if line <= lines_above:
            above = lines_above - line + 1
            line, chunk = lines_above + 1, b"".join(chunk.split(b"\n", above)[above:])
        if not chunk:
            continue
        kept, numbers = _without_empty_lines(chunk, line)
        block = _regular(kept, numbers, mark, width)
        if block is None:
            block, held = _irregular(kept, numbers, mark, width, is_last=not following)
        yield dataclasses.replace(block, empty_lines=len(chunk) - len(kept))


def _without_empty_lines(chunk: bytes, line: int) -> tuple[bytes, np.ndarray]:
    """The chunk with each run of empty lines cut to one, and the number of each line that is left.

    Empty lines soon after a quote stay, because they may be part of a cell.
    """
    if b"\n\n\n" not in chunk:
        return chunk, np.arange(line, line + chunk.count(b"\n") + 1)
    data = np.frombuffer(chunk, np.uint8)
    ends = np.flatnonzero(data == ord("\n"))
    is_dropped = np.zeros(len(ends) + 1, dtype=bool)
    is_dropped[2:-1] = ends[2:] - ends[:-2] == 2
    quoted = np.unique(np.searchsorted(ends, np.flatnonzero(data == ord('"'))))
    for below in range(_MAX_ROW_LINES):
        is_dropped[np.minimum(quoted + below, len(ends))] = False
    return np.delete(data, ends[is_dropped[:-1]]).tobytes(), line + np.flatnonzero(~is_dropped)


def _regular(chunk: bytes, numbers: np.ndarray, mark: str, width: int) -> Block | None:
    """The block, if every line is one row of the header's width."""
    if chunk[chunk.rfind(b"\n", 0, -1) + 1 :].count(b'"') % 2 or f'{mark} "'.encode() in chunk:
        return None
    names = [str(position) for position in range(width)]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(chunk),
            pyarrow.csv.ReadOptions(
                column_names=names, use_threads=False, block_size=len(chunk) + 1
            ),
            pyarrow.csv.ParseOptions(delimiter=mark, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()), check_utf8=False
            ),
        )
    except pa.ArrowInvalid:
        return None
    if len(table) != chunk.count(b"\n") + (not chunk.endswith(b"\n")):
        return None
    cells = {position: column.combine_chunks() for position, column in enumerate(table.columns)}
    return Block(cells, numbers[: len(table)])


def _irregular(
    chunk: bytes, numbers: np.ndarray, mark: str, width: int, is_last: bool
) -> tuple[Block, bytes]:
    """The block, and the lines of a last row that may go on in the next chunk."""
    lines = [text.decode() for text in chunk.splitlines(keepends=True)]
    rows, starts, broken, short, held = [], [], [], [], ""
    for start, end, row in _records(lines, mark):
        if row is None and not is_last and len(lines) - start < _MAX_ROW_LINES:
            held = "".join(lines[start:])
            break
        if row is None:
            code, params = "row_open_quote", {}
        elif any(cell.strip() for cell in row[width:]):
            code, params = "row_too_long", {"cells": len(row), "width": width}
        else:
            rows.append(row[:width] + [""] * (width - len(row)))
            starts.append(int(numbers[start]))
            if len(row) < width and any(row):
                short.append(int(numbers[start]))
            continue
        text = "".join(lines[start:end]).rstrip("\n")
        broken.append(Rejected.of(int(numbers[start]), text, code, **params))
    return Block.from_rows(rows, starts, broken=broken, short_lines=short), held.encode()


def _records(lines: list[str], mark: str) -> Iterator[tuple[int, int, list[str] | None]]:
    """Each row with the slice of lines it takes. An unclosed quote costs only its own line."""
    start = 0
    while start < len(lines):
        if '"' in lines[start]:
            row, size = _quoted_record(lines, start, mark)
        else:
            row, size = lines[start].rstrip("\n").split(mark), 1
        yield start, start + size, row
        start += size


def _quoted_record(lines: list[str], start: int, mark: str) -> tuple[list[str] | None, int]:
    for is_strict, size in ((True, _MAX_ROW_LINES), (False, 1)):
        reader = csv.reader(
            lines[start : start + size], delimiter=mark, skipinitialspace=True, strict=is_strict
        )
        try:
            row = next(reader)
        except csv.Error:
            continue
        if is_strict or lines[start].count('"') % 2 == 0:
            return row, reader.line_num
    return None, 1
