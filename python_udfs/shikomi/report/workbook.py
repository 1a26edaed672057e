"""Writes every store's prep sheet as a worksheet that prints on A4."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from shikomi.report.contents import Row, Tables

# Excel's limit on the name of a worksheet.
# Excel counts the length of a name in UTF-16 units, of which an emoji has two.
_LONGEST_NAME = 31
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_RULED = {
    "border": Border(bottom=Side("thin", "D0D0D0")),
    "alignment": Alignment(vertical="center", wrap_text=True),
}
_STYLES = {
    "sheet title": {"font": Font(size=14, bold=True)},
    "sheet heading": _RULED
    | {"font": Font(size=10, bold=True), "fill": PatternFill("solid", "EEEDE8")},
    "sheet cell": _RULED | {"font": Font(size=11)},
    "sheet quantity": _RULED | {"font": Font(size=13, bold=True)},
}


def write(tables: Tables, words: dict[str, Any], path: Path) -> None:
    """A worksheet for each store that has a plan, for the day on which its page opens."""
    book = Workbook()
    for name, style in _STYLES.items():
        book.add_named_style(NamedStyle(name, **style))
    stores = tables.workbook_rows("stores")
    if stores:
        book.remove(book.active)
    else:
        _add_title(book.active, words["sheet"]["needs"])
    lines, batches, paused, components = map(
        tables.workbook_rows, ("lines", "batches", "paused", "components")
    )
    for store_id, [store] in stores.items():
        sheet = book.create_sheet(_free_name(store["store_name"], book.sheetnames))
        _add_title(sheet, _title(store, words))
        _add_lines(sheet, lines[store_id], batches[store_id], words)
        listed = {line["item_id"] for line in lines[store_id]}
        _add_paused(sheet, [row for row in paused[store_id] if row["item_id"] not in listed], words)
        _add_components(sheet, components[store_id], words)
        sheet.freeze_panes, sheet.print_title_rows = "B3", "1:2"
        sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = sheet.PAPERSIZE_A4, 0
        sheet.page_setup.orientation = sheet.ORIENTATION_LANDSCAPE
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
    book.save(path)


def _title(store: Row, words: dict[str, Any]) -> str:
    day = f"{store['date']} ({words['calendar']['shortDays'][store['date'].isoweekday() % 7]})"
    if store["store_name"] == "store":
        return day
    return words["sheet"]["title"].format(store=store["store_name"], date=day)


def _add_lines(
    sheet: Worksheet, lines: list[Row], batches: list[Row], words: dict[str, Any]
) -> None:
    say = words["sheet"]
    splits = {
        row["item_id"]: words["page"]["comma"].join(
            say["batch"].format(time=each["time"], quantity=f"{each['quantity']:.10g}")
            for each in row["batches"]
        )
        for row in batches
    }

    def why(line: Row) -> str:
        check = say["unusual"] if line["is_unusual"] else None
        return "\n".join(filter(None, [check, line["limit_text"], line["why"]]))

    # Each is a heading, a width in characters, and a value for each line.
    columns = [
        (words["page"]["item"], 30, [line["name"] for line in lines]),
        (say["make"], 11, [line["quantity"] for line in lines]),
        (say["batches"], 32, [splits.get(line["item_id"]) for line in lines]),
        (say["stock"], 11, [line["stock"] or None for line in lines]),
        (say["ordered"], 11, [line["ordered"] or None for line in lines]),
        (say["range_from"], 12, [line["p10"] for line in lines]),
        (say["range_to"], 12, [line["p90"] for line in lines]),
        (say["waste"], 12, [line["waste"] for line in lines]),
        (say["why"], 48, [why(line) for line in lines]),
        (say["category"], 16, [line["category"] for line in lines]),
        (say["item_id"], 16, [line["item_id"] for line in lines]),
    ]
    columns = [each for each in columns if any(value is not None for value in each[2])]
    for place, (_, width, _) in enumerate(columns, 1):
        sheet.column_dimensions[get_column_letter(place)].width = width
    headings = [heading for heading, _, _ in columns]
    _add_table(sheet, headings, zip(*(values for _, _, values in columns), strict=True))


def _add_paused(sheet: Worksheet, rows: list[Row], words: dict[str, Any]) -> None:
    if rows:
        say = words["sheet"]
        sheet.append([])
        _add_title(sheet, say["paused"])
        cells = [
            (row["name"], row["quantity_if_offered"], str(row["last_sold_on"])) for row in rows
        ]
        _add_table(sheet, [words["page"]["item"], say["if_back"], say["last_sold"]], cells)


def _add_components(sheet: Worksheet, rows: list[Row], words: dict[str, Any]) -> None:
    if rows:
        say = words["components"]
        sheet.append([])
        _add_title(sheet, say["title"])
        columns = ("name", "quantity", "unit", "packs", "capacity")
        cells = [[row[column] for column in columns] for row in rows]
        _add_table(sheet, [say[column] for column in columns], cells)


def _add_table(sheet: Worksheet, headings: list[str], rows: Iterable[Sequence[Any]]) -> None:
    """The second column is the quantity, and stands out."""
    sheet.append([_cell(sheet, heading, "sheet heading") for heading in headings])
    for name, quantity, *others in rows:
        cells = [_cell(sheet, name), _cell(sheet, quantity, "sheet quantity")]
        sheet.append(cells + [_cell(sheet, value) for value in others])


def _add_title(sheet: Worksheet, text: str) -> None:
    sheet.append([_cell(sheet, text, "sheet title")])


def _cell(sheet: Worksheet, value: Any, style: str = "sheet cell") -> Cell:
    is_text = isinstance(value, str)
    cell = Cell(sheet, value=_NOT_IN_XML.sub(" ", value) if is_text else value)
    if is_text:
        # openpyxl would store "=1+1" as a formula, and "#N/A" as an error.
        cell.data_type = "s"
    cell.style = style
    return cell


def _free_name(store_name: str, taken: list[str]) -> str:
    """A name that Excel allows for a worksheet, and that no other has in any case.

    >>> _free_name("North/South", ["north south"])
    'North South 2'
    """
    allowed = re.sub(r"[\t\n\r\\/*?:\[\]]", " ", _NOT_IN_XML.sub(" ", store_name))
    name = _cut(allowed, _LONGEST_NAME).strip(" '") or "1"
    # Excel keeps "History" for itself.
    used = {"history", *map(str.lower, taken)}
    free, number = name, 1
    while free.lower() in used:
        number += 1
        free = f"{_cut(name, _LONGEST_NAME - len(str(number)) - 1)} {number}"
    return free


def _cut(text: str, units: int) -> str:
    """The start of `text` that fits into this many UTF-16 units."""
    return text.encode("utf-16-le")[: 2 * units].decode("utf-16-le", "ignore")
