"""Which loaded file each name in the data folder stands for, and which files that leaves."""

import datetime as dt
import json
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, replace

import pyarrow as pa
from duckdb import DuckDBPyConnection

from shikomi.loading import rereading
from shikomi.loading.writing import Record, insert
from shikomi.warehouse import LEDGER


@dataclass(frozen=True)
class Entry:
    """A row of the ledger's `paths`."""

    file: str
    file_id: int
    signature: str | None = None
    is_present: bool = True
    replaced_file_id: int | None = None
    modified_at: dt.datetime | None = None


def stored(connection: DuckDBPyConnection) -> tuple[list[Entry], dict[int, Record]]:
    """The ledger's paths, and the records of the files whose rows it holds."""
    paths = connection.sql(f"from {LEDGER}.paths").to_arrow_table().to_pylist()
    files = connection.sql(f"from {LEDGER}.files where status in ('pending', 'loaded')")
    records = {record["file_id"]: record for record in files.to_arrow_table().to_pylist()}
    return [Entry(**path) for path in paths], records


def updated(
    before: list[Entry],
    found: Mapping[str, Entry],
    refused: Collection[str],
    records: Mapping[int, Record],
    emptied: Collection[str] = (),
) -> list[Entry]:
    """The paths after a look at the folder, in which `found` were read and `refused` were not.

    The files that were `emptied` lose their rows.
    """
    present = dict(found)
    by_bytes = {content(records[entry.file_id]) for entry in found.values()}
    kept = []
    for old in before:
        if old.file in emptied:
            continue
        record, new = records[old.file_id], present.get(old.file)
        has_moved = content(record) in by_bytes
        if old.file in refused:
            kept.append(old)
        elif new is None or (not old.is_present and _are_apart(record, records[new.file_id])):
            # A renamed file goes on under its new name alone, so that a correction replaces it.
            if not has_moved:
                kept.append(replace(old, is_present=False, signature=None))
        elif old.file_id == new.file_id or not has_moved:
            was = old.replaced_file_id if old.file_id == new.file_id else old.file_id
            present[old.file] = replace(new, replaced_file_id=was)
    return [*present.values(), *kept]


def save(
    connection: DuckDBPyConnection,
    entries: list[Entry],
    records: Mapping[int, Record],
    fate: str = "replaced",
) -> None:
    """In one transaction: files with a path count, and the others lose their rows."""
    named = {entry.file_id for entry in entries}
    dropped = defaultdict(list)
    for file_id in records.keys() - named:
        dropped[records[file_id]["input"]].append(file_id)
    connection.begin()
    _carry_over(connection, entries, records)
    connection.execute(f"delete from {LEDGER}.paths")
    insert(connection, "paths", [pa.Table.from_pylist([asdict(entry) for entry in entries])])
    for name, file_ids in dropped.items():
        these = "file_id in (select unnest(?))"
        for table in (name, "rejected", "sold_items"):
            connection.execute(f"delete from {LEDGER}.{table} where {these}", [file_ids])
        connection.execute(f"update {LEDGER}.files set status = ? where {these}", [fate, file_ids])
    connection.execute(
        f"""
        update {LEDGER}.files as files
        set
            status = 'loaded',
            file = if(files.file in named.names, files.file, named.names[1]),
            modified_at = coalesce(named.modified_at, files.modified_at)
        from (
            select file_id, list(file order by file) as names, max(modified_at) as modified_at
            from {LEDGER}.paths group by file_id
        ) as named
        where files.file_id = named.file_id
        """
    )
    connection.commit()


def _carry_over(
    connection: DuckDBPyConnection, entries: list[Entry], records: Mapping[int, Record]
) -> None:
    sales = {file_id: record for file_id, record in records.items() if record["input"] == "sales"}
    named = {entry.file_id for entry in entries} & sales.keys()
    present = {entry.file_id for entry in entries if entry.is_present} & named
    new = {content(sales[i]): i for i in present if sales[i]["status"] == "pending"}
    reread = {
        file_id: new[content(record)]
        for file_id, record in sales.items()
        if file_id not in named and record["status"] == "loaded" and content(record) in new
    }
    if new:
        rereading.carry_over(connection, reread, present, [sales[i] for i in named - present])


def content(record: Record) -> tuple[str, str, str]:
    """The same bytes under another store's folder, or named for another day, are another file."""
    read_with = json.loads(record["read_with"])
    return record["input"], record["sha256"], str([read_with.get(k) for k in ("folders", "named")])


def _are_apart(old: Record, new: Record) -> bool:
    """A name that comes back with other days is a new export, not a correction of the old."""
    if old["first_date"] is None or new["first_date"] is None:
        return old["first_date"] is not None
    return new["first_date"] > old["last_date"] or new["last_date"] < old["first_date"]
