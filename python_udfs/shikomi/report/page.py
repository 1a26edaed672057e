"""Puts the data, the words, the scripts and plotly.js into one HTML file."""

import contextlib
import importlib.util
import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import duckdb
import jinja2
import yaml
from jinja2.environment import TemplateStream

from shikomi import __version__
from shikomi.errors import InputError
from shikomi.report.contents import Tables
from shikomi.support.sql import literal

SECTIONS = (
    "overview",
    "sheet",
    "today",
    "forecast",
    "tradeoff",
    "hourly",
    "relations",
    "drivers",
    "launches",
    "accuracy",
    "quality",
)

WORKBOOK_SUFFIX = ".xlsx"

_ASSETS = Path(__file__).with_name("assets")


def write(
    database: Path,
    path: Path,
    overrides: Mapping[str, Any] | None = None,
    stores: Sequence[str] = (),
) -> None:
    """Draws the report from a published database.

    Args:
        database: A shikomi.duckdb.
        path: The page to replace, or the workbook of prep sheets if it ends in .xlsx. Under
            `report_workbook` a page gets its workbook beside it.
        overrides: Report settings, in place of those that `database` holds.
        stores: The only stores to show. All are shown by default.
    """
    with _opened(database) as connection:
        [run] = connection.sql("from run_info").to_arrow_table().to_pylist()
        run |= overrides or {}
        connection.execute("set variable language = ?", [run["language"]])
        text = words(run["language"])
        tables = Tables(connection, text, stores)
        is_workbook = path.suffix.lower() == WORKBOOK_SUFFIX
        if not is_workbook:
            with _replacing(path) as draft:
                _page(tables, run, text).dump(str(draft), encoding="utf-8")
        if is_workbook or run.get("report_workbook"):
            from shikomi.report import workbook

            with _replacing(path if is_workbook else path.with_suffix(WORKBOOK_SUFFIX)) as draft:
                workbook.write(tables, text, draft)


def _page(tables: Tables, run: dict[str, Any], text: dict[str, Any]) -> TemplateStream:
    contents = tables.contents(run["report_series_limit"])
    frame = {
        "run": run,
        "words": text,
        "stores": contents.stores,
        "storesLeftOut": contents.stores_left_out,
        "problems": tables.problems,
    }
    scripts = [
        "page",
        "charts",
        "changes",
        "sheet_table",
        *(f"sections/{name}" for name in SECTIONS),
        "start",
    ]
    return jinja2.Template(_asset("page.html"), autoescape=True).stream(
        words=text,
        run=run,
        version=__version__,
        sections=SECTIONS,
        frame=_inert(json.dumps(frame, default=str, ensure_ascii=False)),
        chain=_inert(contents.chain),
        by_store=map(_inert, contents.by_store),
        style=_asset("page.css"),
        script="\n".join(_asset(f"{name}.js") for name in scripts),
        plotly=_plotly(),
    )


@contextlib.contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """Gives a draft to write, which takes the place of `path` once it is whole."""
    draft = path.with_name(f".{path.name}.draft")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def words(language: str) -> dict[str, Any]:
    """Every phrase of the page in one language."""
    return yaml.load(_asset(f"words/{language}.yml"), getattr(yaml, "CBaseLoader", yaml.BaseLoader))


def _opened(database: Path) -> duckdb.DuckDBPyConnection:
    # Attached, because DuckDB would share a connection by path with the caller's own.
    connection = duckdb.connect()
    try:
        connection.execute(f"attach {literal(database)} as published (read_only); use published")
    except duckdb.IOException as error:
        raise InputError(
            f"{database} cannot be read: {str(error).splitlines()[0]} "
            "Close whatever has it open for writing, or run `shikomi run` to replace it."
        ) from None
    connection.execute("set enable_progress_bar = false")
    return connection


def _inert(json_text: str) -> str:
    """JSON in which no item's name can end the script element that holds it."""
    return json_text.replace("<", "\\u003c")


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")


def _plotly() -> str:
    """The copy of plotly.js in plotly's Python package, which is itself slow to import."""
    package = importlib.util.find_spec("plotly")
    assert package is not None and package.origin is not None
    return (Path(package.origin).parent / "package_data/plotly.min.js").read_text(encoding="utf-8")
