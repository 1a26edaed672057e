"""What every format is read into: sheets, whose cells come in blocks."""

import dataclasses
import datetime as dt
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from shikomi import notes
from shikomi.reading.cells import is_blank
from shikomi.reading.rules import Rules, Till
from shikomi.settings import SPECS, ReadingSettings

MAX_COLUMNS = 2_000
# The header must stand among this many first rows.
HEAD_ROWS = 100
# A layout is judged by this many rows below the header.
SAMPLE_ROWS = 2_000

# Settings and what to add to them. Under `column_names` stand the columns of the file's input.
Cure = Mapping[str, Any]


class Refusal(Exception):
    """Why a whole file cannot be read, with the line and the settings that cure it, if any do."""

    def __init__(self, message: str, line: int | None = None, cure: Cure | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.cure = cure


class Remark(NamedTuple):
    """A note about a file, with a code from the catalogue. `counts` add up over files."""

    code: str
    params: Mapping[str, Any] = {}
    counts: Mapping[str, float] = {}

    @property
    def text(self) -> str:
        """The English wording, without the file's name before it."""
        given = {**self.params, **self.counts, "files": ""}
        return notes.worded(self.code, given).removeprefix(": ")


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
    """A row that cannot be read, with the reason in each language."""

    line: int
    reason: str
    text: str
    code: str
    reason_ja: str

    @classmethod
    def of(cls, line: int, text: str, code: str, **params: Any) -> "Rejected":
        return cls(line, notes.worded(code, params), text, code, notes.worded(code, params, "ja"))


@dataclass(frozen=True)
class Block:
    """Some rows: their cells by column position, their lines, and rows that have no cells."""

    cells: Mapping[int, pa.Array]
    lines: np.ndarray
    broken: Sequence[Rejected] = ()
    # Rows that were filled up with blanks to the header's width.
    short_lines: Sequence[int] = ()
    # Columns of the input that the rules worked out, and what the rules did to the rows.
    derived: Mapping[str, pa.Array] = field(default_factory=dict)
    remarks: Sequence[Remark] = ()
    # Where each cell of a wide sheet has become a row, the position that it had.
    columns: np.ndarray | None = None
    # How many empty lines were dropped before they became rows.
    empty_lines: int = 0

    @classmethod
    def from_rows(cls, rows: Sequence[Sequence[str]], lines: Sequence[int], **odd: Any) -> "Block":
        """A block of rows of equal width."""
        columns = (pa.array(column, pa.string()) for column in zip(*rows, strict=True))
        return cls(dict(enumerate(columns)), np.array(lines, np.int64), **odd)

    def taken(self, rows: np.ndarray) -> "Block":
        """The block with only the rows at these indices."""
        return dataclasses.replace(
            self,
            cells={position: cells.take(rows) for position, cells in self.cells.items()},
            lines=self.lines[rows],
            derived={name: cells.take(rows) for name, cells in self.derived.items()},
            columns=None if self.columns is None else self.columns[rows],
        )

    def blank_rows(self) -> np.ndarray:
        """Whether each row is without a filled cell."""
        is_empty = np.ones(len(self.lines), bool)
        for cells in self.cells.values():
            if is_empty.any():
                is_empty &= is_blank(cells)
        return is_empty


@dataclass
class Layout:
    """Where the header stands, and which of its cells is which column of the input."""

    header: list[str]
    # Rows before the first row of data.
    rows_above: int
    positions: dict[str, int]
    missing: list[str]
    # Columns that the file's folder or name gives, as in sales/store_id=S01/.
    constants: Mapping[str, str]
    attributes: dict[str, int] = field(default_factory=dict)
    # Rewrites the cells of a publisher's own format.
    tidy: Callable[[str, pa.Array, Block], pa.Array] | None = None
    remarks: list[Remark] = field(default_factory=list)
    # The text above the header.
    title: str = ""
    till: Till | None = None
    rules: Rules = field(default_factory=Rules)
    # Every position that could be each column, best first.
    candidates: dict[str, list[int]] = field(default_factory=dict)
    # A column is the first of its choices that is filled. Each choice joins one or more positions.
    sources: dict[str, list[list[int]]] = field(default_factory=dict)
    # The columns whose headers a setting or a till names.
    named: set[str] = field(default_factory=set)
    # The positions of a wide sheet's days or items.
    spread: set[int] = field(default_factory=set)
    date_orders: Sequence[str] = ()
    # Whether the same bytes under another file name would have other dates.
    is_dated_by_name: bool = False
    # Once they are settled, the only positions whose cells a block must have.
    needed: set[int] | None = None

    def columns(self, block: Block) -> dict[str, pa.Array]:
        """The block's cells under the input's column names."""
        size = len(block.lines)
        columns = {name: pa.repeat(value, size) for name, value in self.constants.items()}
        for name, position in self.positions.items():
            cells = block.cells[position]
            columns[name] = self.tidy(name, cells, block) if self.tidy else cells
        return columns | dict(block.derived)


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
    height: int = 0
    # The first rows with all their cells, before any rule is applied.
    head: Block | None = None
