"""What every format is read into: sheets, whose cells come in blocks."""

import datetime as dt
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from shikomi.settings import SPECS, ReadingSettings

MAX_COLUMNS = 2_000
# The header must stand among this many first rows.
HEAD_ROWS = 100


class Refusal(Exception):
    """Why a whole file cannot be read: the cause and the cure, and the line if there is one."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


@dataclass(frozen=True, kw_only=True)
class Options(ReadingSettings):
    """Every setting that decides how a file is read."""

    timezone: str | None
    day_starts_at: dt.time

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> "Options":
        """From resolved settings, or a row of the `settings` relation."""
        return cls(**{f.name: SPECS[f.name].parse(values[f.name]) for f in fields(cls)})


class Rejected(NamedTuple):
    line: int
    reason: str
    text: str


@dataclass(frozen=True)
class Block:
    """Some rows: their cells by column position, their lines, and rows that have no cells."""

    cells: Mapping[int, pa.Array]
    lines: np.ndarray
    broken: Sequence[Rejected] = ()
    # Rows that were filled up with blanks to the header's width.
    short_lines: Sequence[int] = ()

    @classmethod
    def from_rows(cls, rows: Sequence[Sequence[str]], lines: Sequence[int], **odd: Any) -> "Block":
        """A block of rows of equal width."""
        columns = (pa.array(column, pa.string()) for column in zip(*rows, strict=True))
        return cls(dict(enumerate(columns)), np.array(lines, np.int64), **odd)


@dataclass
class Layout:
    """Where the header stands, and which of its cells is which column of the input."""

    header: list[str]
    # Rows before the first row of data.
    rows_above: int
    positions: dict[str, int]
    missing: list[str]
    # Columns that the file's folder gives, as in sales/store_id=S01/.
    constants: Mapping[str, str]
    attributes: dict[str, int] = field(default_factory=dict)
    # Rewrites the cells of a publisher's own format.
    tidy: Callable[[str, pa.Array, Block], pa.Array] | None = None
    notes: list[str] = field(default_factory=list)

    def columns(self, block: Block) -> dict[str, pa.Array]:
        """The block's cells under the input's column names."""
        size = len(block.lines)
        columns = {name: pa.repeat(value, size) for name, value in self.constants.items()}
        for name, position in self.positions.items():
            cells = block.cells[position]
            columns[name] = self.tidy(name, cells, block) if self.tidy else cells
        return columns


@dataclass(frozen=True)
class Sheet:
    """One table of a file. `blocks()` starts from the top each time."""

    layout: Layout
    blocks: Callable[[], Iterator[Block]]
    # How it is written, for the log: format, encoding and delimiter.
    form: dict[str, str]
    name: str | None = None
    # A workbook's lines run on from sheet to sheet, so that a line identifies a row.
    lines_before: int = 0
