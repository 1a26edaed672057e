"""What a run says when it has published: what it planned, and what the user must do."""

import datetime as dt
from collections.abc import Iterator, Mapping
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from shikomi.cli.invoking import LOG
from shikomi.support.sql import literal
from shikomi.warehouse import PUBLISHED, REPORT, TABLES, WAREHOUSE, WORKBOOK

_WARNINGS_SHOWN = 12


def describe(out_dir: Path, started: dt.datetime) -> str:
    """The summary of a run that began at `started`."""
    with duckdb.connect() as connection:
        connection.execute(f"attach {literal(out_dir / WAREHOUSE)} as warehouse (read_only)")
        connection.execute("use warehouse")
        parts = {
            "Loaded": [*_loaded(connection, started)],
            "Planned": [*_planned(connection)],
            "Kept": [*_stale(connection)],
            "To check": [*_warnings(connection)],
            "Notes": [*_other_notes(connection)],
        }
    return _with_places(parts, out_dir)


def describe_repeat(out_dir: Path) -> str:
    """The summary of a run that had nothing to do."""
    return _with_places({"Loaded": ["nothing new, so the results stand as they are"]}, out_dir)


def _with_places(parts: Mapping[str, list[str]], out_dir: Path) -> str:
    places = {
        "Report": [str(out_dir / REPORT), *map(str, out_dir.glob(WORKBOOK))],
        "Published": [str(out_dir / PUBLISHED), str(out_dir / TABLES / "*.parquet")],
        "Log": [str(out_dir / LOG)],
    }
    return "\n".join(
        f"{label if number == 0 else '':<11}{_printable(line)}"
        for label, lines in {**parts, **places}.items()
        for number, line in enumerate(lines)
    )


def _loaded(connection: DuckDBPyConnection, started: dt.datetime) -> Iterator[str]:
    [(files, rows, rejected, earlier)] = connection.execute(
        """
        select
            count(*) filter (where is_new),
            sum(rows_loaded) filter (where is_new),
            sum(rows_rejected) filter (where is_new),
            count(*) filter (where not is_new)
        from (select *, loaded_at >= ? as is_new from load_log)
        where status in ('loaded', 'archived')
        """,
        [started.astimezone(dt.UTC).replace(tzinfo=None)],
    ).fetchall()
    line = f"{_count(files, 'file')}, {_count(rows, 'row')}" if files else "nothing new"
    line += f"; {_count(rejected, 'row')} rejected (see rejected_rows)" if rejected else ""
    yield line + (f"; {_count(earlier, 'file')} from earlier runs" if earlier else "")


def _planned(connection: DuckDBPyConnection) -> Iterator[str]:
    if connection.sql("from run_info where plan_as_of is not null").fetchall():
        [(items, stores, first, last)] = connection.sql(
            "select count(distinct item_id), count(distinct store_id), min(date), max(date) "
            "from production_plan"
        ).fetchall()
        if items:
            yield f"{_count(items, 'item')} in {_count(stores, 'store')}, {first} to {last}"


def _stale(connection: DuckDBPyConnection) -> Iterator[str]:
    notes = """
        select string_agg(method, ', ' order by method) as methods, note from run_notes
        where code = 'method_stale' group by note order by methods
    """
    for methods, note in connection.sql(notes).fetchall():
        yield f"{methods}: {note}"


def _other_notes(connection: DuckDBPyConnection) -> Iterator[str]:
    [(count,)] = connection.sql("select count(*) from run_notes where kind <> 'warning'").fetchall()
    if count:
        yield f"The table run_notes has {_count(count, 'note')} on what was skipped or assumed."


def _warnings(connection: DuckDBPyConnection) -> Iterator[str]:
    """The first warning of each code. The methods take turns, so that none hides another's."""
    groups = connection.sql(
        """
        select
            count(*) - 1,
            min({
                'store': if(is_chain, 'Store ' || store_id, null),
                'item': coalesce(item_name, item_id),
                'note': note
            })
        from run_notes
        cross join (select count(*) > 1 as is_chain from store_list)
        left join item_list using (item_id)
        -- Only the user can tell whether a file that was not read should have been.
        where kind = 'warning' or code in (select code from shikomi_ledger.ignored)
        group by method, code
        order by
            row_number() over (
                partition by method
                order by count(item_id) > 0, count(store_id) > 0, count(*) desc, code
            ),
            method
        """
    ).fetchall()
    for others, first in groups[:_WARNINGS_SHOWN]:
        place = ", ".join(filter(None, (first["store"], first["item"])))
        more = f" There {'is' if others == 1 else 'are'} {others:,} more like this in run_notes."
        yield f"{place}: " * bool(place) + first["note"] + more * bool(others)
    if len(groups) > _WARNINGS_SHOWN:
        yield f"run_notes has {_count(len(groups) - _WARNINGS_SHOWN, 'more kind')} of warning."


def _count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"


def _printable(text: str) -> str:
    """Notes quote users' text, whose control characters must not reach the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
