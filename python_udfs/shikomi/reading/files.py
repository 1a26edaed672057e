"""Reads one file as one input: typed rows, rejected rows, and a record of how."""

import datetime as dt
import json
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.errors import InputError
from shikomi.inputs import INPUTS, TEXT
from shikomi.reading import cures, formats, repeats, shaping
from shikomi.reading.blocks import MAX_COLUMNS, Block, Options, Refusal, Rejected, Remark, Sheet
from shikomi.reading.folder import InputFile
from shikomi.reading.headers import Finder
from shikomi.reading.preparing import prepared
from shikomi.reading.rejecting import Rejections
from shikomi.reading.rows import Converter, Rows
from shikomi.reading.sold_items import DESCRIPTIONS, SoldItems
from shikomi.reading.spelling import JOIN
from shikomi.reading.totals import Totals

# Past this many, a file that is over its share so far is refused without reading on.
MAX_REJECTED_ROWS = 100_000
LEFT_OUT = ("rows_left_out", "rows_not_kept", "rows_look_void", "sheets_overlap")

# The cells of a wide sheet are numbered from here, since `line` must tell stored rows apart.
_FIRST_CELL = 10**12


class Reading:
    """One pass over a file. The counts are final once `tables()` is exhausted."""

    def __init__(self, file: InputFile, options: Options) -> None:
        self._file = file
        self._options = options
        self._spec = INPUTS[file.input]
        self._sheets: list[Sheet] = []
        self._rejections = Rejections(self._spec, self._sheets)
        self._remarks: list[Remark] = []
        self._last_line = 0
        self.sold_items = SoldItems(options.day_starts_at)
        self.rows_loaded = 0
        self.first_date: dt.date | None = None
        self.last_date: dt.date | None = None

    def tables(self) -> Iterator[pa.Table]:
        """The good rows, with `line` and the columns that the file has.

        Raises InputError if the file is refused, and then the rows so far must be discarded.
        """
        try:
            with self._file.opened() as path:
                yield from self._tables(path)
                self._check_share()
        except Refusal as refusal:
            raise self._refused(refusal) from None
        except (OSError, EOFError, UnicodeError, zlib.error, pa.ArrowException) as error:
            cause = getattr(error, "strerror", None) or str(error).split("\n")[0].rstrip(".")
            cure = "If it is still being copied, try again; if not, export it again."
            raise self._refused(Refusal(f"it cannot be read ({cause}). {cure}")) from None

    @property
    def rejected(self) -> list[Rejected]:
        return self._rejections.rejected

    @property
    def rows_skipped(self) -> int:
        """Blank rows, totals and repeated headers."""
        return self._rejections.rows_skipped

    @property
    def rows_left_out(self) -> int:
        """Rows that a setting, a layout or their status says are no sales."""
        return sum(
            int(remark.counts["rows"]) for remark in self._remarks if remark.code in LEFT_OUT
        )

    @property
    def form(self) -> dict[str, str]:
        """How the file is written: its format, encoding, delimiter, till and what it settled."""
        if not self._sheets:
            return {}
        form, till = self._sheets[0].form, self._sheets[0].layout.till
        return form | ({"till": till.name} if till else {})

    @property
    def is_dated_by_name(self) -> bool:
        return any(sheet.layout.is_dated_by_name for sheet in self._sheets)

    @property
    def headers(self) -> list[str]:
        return list(dict.fromkeys(h for sheet in self._sheets for h in sheet.layout.header if h))

    @property
    def columns(self) -> dict[str, str]:
        """The header that each column was read from, or its several headers."""
        return {
            column: " or ".join(
                JOIN.join(layout.header[part] for part in parts)
                for parts in layout.sources.get(column, [[at]])
            )
            for layout in (sheet.layout for sheet in self._sheets)
            for column, at in sorted(layout.positions.items())
        }

    @property
    def unused_headers(self) -> list[str]:
        used = {
            layout.header[at]
            for layout in (sheet.layout for sheet in self._sheets)
            for at in shaping.read_positions(layout) | layout.spread
        }
        used |= {str(remark.params.get("header")) for remark in self._remarks}
        return [header for header in self.headers if header not in used]

    @property
    def remarks(self) -> list[Remark]:
        """What a user should know about this reading, each thing once with its counts summed."""
        found = [remark for sheet in self._sheets for remark in sheet.layout.remarks]
        found += [*self._remarks, *self.sold_items.remarks()]
        if totals := self._rejections.total_lines:
            found.append(Remark("totals_left_out", {}, {"rows": len(totals)}))
        merged: dict[str, Remark] = {}
        for remark in found:
            name = json.dumps([remark.code, remark.params])
            counts = Counter(merged[name].counts if name in merged else {}) + Counter(remark.counts)
            merged[name] = remark._replace(counts=dict(counts))
        return list(merged.values())

    @property
    def notes(self) -> list[str]:
        """The remarks in English."""
        return [remark.text for remark in self.remarks]

    def _tables(self, path: Path) -> Iterator[pa.Table]:
        finder = Finder(self._file.input, self._options, self._file.folder_values)
        found = formats.sheets(path, finder, self._options.encoding)
        self._sheets += prepared(found, self._file, self._options)
        if len(self._sheets) < 2 or not self._spec.counts_items:
            yield from (table for sheet in self._sheets for table in self._sheet_tables(sheet))
            return
        # A workbook is in memory already, and each of its sheets is one table.
        tables = [table for sheet in self._sheets for table in self._sheet_tables(sheet)]
        kept = repeats.without_repeats(tables, str(self._spec.stamp))
        if dropped := sum(map(len, tables)) - sum(map(len, kept)):
            self.rows_loaded -= dropped
            self._remarks.append(Remark("sheets_overlap", {}, {"rows": dropped}))
        yield from kept

    def _sheet_tables(self, sheet: Sheet) -> Iterator[pa.Table]:
        converter, totals = Converter(self._file.input, sheet, self._options), Totals()
        for block in sheet.blocks():
            self._remarks += block.remarks
            self._rejections.rows_skipped += block.empty_lines
            for row in block.broken:
                self._rejections.add(sheet, row)
            if len(block.lines):
                rows = converter.convert(block)
                yield self._good_rows(
                    sheet, block, rows, totals.rows(rows.values, len(block.lines))
                )
            if len(self.rejected) > MAX_REJECTED_ROWS:
                self._check_share()

    def _good_rows(self, sheet: Sheet, block: Block, rows: Rows, is_total: np.ndarray) -> pa.Table:
        self._rejections.total_lines += block.lines[is_total].tolist()
        self._rejections.rows_skipped += int(is_total.sum())
        is_faulty = np.logical_or.reduce([is_total, *(fault.rows for fault in rows.faults)])
        if (is_faulty & ~is_total).any():
            self._rejections.sort_out(sheet, block, rows, np.flatnonzero(is_faulty & ~is_total))
        lines = block.lines + sheet.lines_before
        if not is_faulty.all():
            self._last_line = int(lines[-1 - is_faulty[::-1].argmin()])
        if block.columns is not None:
            lines = _FIRST_CELL + lines * MAX_COLUMNS + block.columns
        table = pa.table({"line": lines, **rows.values})
        table = table.filter(pa.array(~is_faulty)) if is_faulty.any() else table
        if self._spec.stamp is None:
            table = self._without_headers(sheet, table)
        if len(table):
            self._count(table)
        if self._file.input == "sales":
            self.sold_items.add(table, bool(sheet.layout.till) or "not_made" in rows.values)
            table = table.drop_columns([name for name in DESCRIPTIONS if name in rows.values])
        return table

    def _without_headers(self, sheet: Sheet, table: pa.Table) -> pa.Table:
        """A repeated header reads as a good row where all the columns are text."""
        column = self._spec.required[0]
        if column not in sheet.layout.positions or self._spec.columns[column] != TEXT:
            return table
        kept = table.filter(
            pc.not_equal(table[column], sheet.layout.header[sheet.layout.positions[column]])
        )
        self._rejections.rows_skipped += len(table) - len(kept)
        return kept

    def _count(self, table: pa.Table) -> None:
        self.rows_loaded += len(table)
        if self._spec.stamp:
            ends = pc.min_max(table[self._spec.stamp]).values()
            first, last = (end.cast(pa.date32()).as_py() for end in ends)
            self.first_date = min(first, self.first_date or first)
            self.last_date = max(last, self.last_date or last)

    def _check_share(self) -> None:
        share = self._options.max_rejected_share
        self._rejections.check_share(self.rows_loaded, self._last_line, share)

    def _refused(self, refusal: Refusal) -> InputError:
        error = self._file.refused(refusal)
        if not refusal.cure:
            return error
        lines = cures.as_yaml(refusal.cure, self._options, self._file.input)
        return InputError(
            f"{error}\nTo read it, put this in shikomi.yml, in place of any setting of the same "
            f"name:\n\n{lines}"
        )
