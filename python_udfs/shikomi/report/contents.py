"""Runs the report's queries. DuckDB writes the JSON, so Python only joins lines of text.

Each file under `queries/` gives the page one list of rows, under the file's name. Those in `store/`
are split by store, and the page reads a store's rows only when that store is chosen.
"""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from shikomi.errors import InputError, suggestion

_QUERIES = Path(__file__).with_name("queries")


@dataclass
class Contents:
    """What the page shows. `chain` and each of `by_store` is a JSON object of lists of rows."""

    stores: list[dict[str, Any]]
    stores_left_out: int
    chain: str = "{}"
    by_store: list[str] = field(default_factory=list)
    # Queries that the tables do not fit, as when another release published them.
    problems: list[str] = field(default_factory=list)


def gather(connection: DuckDBPyConnection, series_limit: int, only: Sequence[str]) -> Contents:
    """The rows of the stores in `only`, or else of the busiest that fit in `series_limit`."""
    connection.execute((_QUERIES / "prelude.sql").read_text(encoding="utf-8"))
    every = connection.sql("from store_sizes").to_arrow_table().to_pylist()
    stores = _named(every, only) if only else _busiest(every, series_limit)
    contents = Contents(stores, 0 if only else len(every) - len(stores))
    connection.execute(
        "create temp table shown_stores as select unnest(?::varchar[]) as store_id",
        [[store["store_id"] for store in stores]],
    )
    by_store: dict[str | None, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for folder, key in (("chain", "null"), ("store", "store_id")):
        for name, store_id, row in _rows(connection, folder, key, contents.problems):
            by_store[store_id][name].append(row)
    contents.chain = _joined(by_store[None])
    for store in stores:
        store["holds"] = list(by_store[store["store_id"]])
        contents.by_store.append(_joined(by_store[store["store_id"]]))
    return contents


def _named(stores: list[dict[str, Any]], wanted: Sequence[str]) -> list[dict[str, Any]]:
    known = [store["store_id"] for store in stores]
    for store_id in wanted:
        if store_id not in known:
            cure = suggestion(store_id, known) or f" Give a store_id such as {known[0]}."
            raise InputError(f'--store: no store "{store_id}" has sales.{cure}')
    return [store for store in stores if store["store_id"] in wanted]


def _busiest(stores: list[dict[str, Any]], series_limit: int) -> list[dict[str, Any]]:
    """Whole stores, and at least one: a sheet that lacks some items would be cooked by."""
    return stores[:1] + [store for store in stores[1:] if store["series_so_far"] <= series_limit]


def _rows(
    connection: DuckDBPyConnection, folder: str, key: str, problems: list[str]
) -> Iterator[tuple[str, str | None, str]]:
    for path in sorted((_QUERIES / folder).glob("*.sql")):
        query = path.read_text(encoding="utf-8")
        try:
            rows = connection.sql(
                f"select {key}, to_json(found) from ({query}) as found"
            ).fetchall()
        except duckdb.CatalogException:
            # A method that --only has always left out has no tables.
            continue
        except duckdb.BinderException as error:
            problems.append(f"{path.stem}: {str(error).splitlines()[0]}")
            continue
        yield from ((path.stem, store_id, row) for store_id, row in rows)


def _joined(lists: dict[str, list[str]]) -> str:
    members = (f"{json.dumps(name)}:[{','.join(rows)}]" for name, rows in lists.items())
    return "{" + ",".join(members) + "}"
