"""Brings the ledger up to date with the data folder.

New bytes are first stored as `pending`, which counts for nothing. One last transaction then points
the folder's names at them and drops what they replace. A load that is killed at any moment leaves
the old state, and the next one picks up what was already read.
"""

import datetime as dt
import hashlib
import json
import os
import re
import time
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from shikomi.errors import InputError, suggestion
from shikomi.freshness import code
from shikomi.inputs import INPUTS
from shikomi.loading import migrations, paths, rereading
from shikomi.loading.paths import Entry
from shikomi.loading.schema import TABLES
from shikomi.loading.writing import Record, Writer, insert
from shikomi.reading import folder, names
from shikomi.reading.blocks import Options, Refusal, Remark
from shikomi.reading.files import Reading
from shikomi.reading.folder import Folder, InputFile
from shikomi.reading.rules import check_settings
from shikomi.settings.reading import ABOUT_SALES
from shikomi.support import progress
from shikomi.warehouse import LEDGER

# Readings of version 1, which format 1 made, need some care when the other files are read again.
_READER_VERSION = 2

# File times are as coarse as two seconds, so a younger file may change again without showing it.
_SETTLED_NANOSECONDS = 2_000_000_000
# On Windows, ctime is when a file was created, so only its bytes show that it has not changed.
_HAS_CHANGE_TIMES = os.name != "nt"
_SHOWN_REFUSALS = 10
_IGNORED = pa.schema(dict.fromkeys(TABLES["ignored"], pa.string()))


def load(
    session: DuckDBPyConnection, values: Mapping[str, Any], models_schema: str = "main"
) -> pa.Table:
    """Loads what is new in the data folder, and returns the files that were passed over.

    Raises InputError if any file is refused. The others are loaded all the same.
    """
    data_dir = Path(values["data_dir"]) if values["data_dir"] else None
    relations = values["relation_inputs"]
    found = folder.scan(data_dir) if data_dir else Folder()
    for file in found.files:
        if file.input in relations:
            found.ignored[file.name] = Remark("file_has_relation", {"input": file.input})
    files = [file for file in found.files if file.input not in relations]
    with session.cursor() as connection:
        migrations.migrate(connection, models_schema)
        refusals = _Refresh(connection, Options.of(values)).run(data_dir, files, found.ignored)
        passed_over = _record_ignored(connection, found.ignored)
        has_sales = connection.sql(f"from {LEDGER}.sales limit 1").fetchall()
    if refusals:
        more = len(refusals) - _SHOWN_REFUSALS
        rest = [f"{more:,} more files were refused. shikomi check lists them."] if more > 0 else []
        raise InputError("\n".join(refusals[:_SHOWN_REFUSALS] + rest))
    if not has_sales and "sales" not in relations:
        raise found.no_sales(data_dir)
    return passed_over


def forget(connection: DuckDBPyConnection, name: str) -> list[Entry]:
    """Withdraws a file, with its copies under other names. Returns the paths that were dropped.

    `name` is the path from the data folder, a longer path that ends in it, or its unique end.
    The name of an archive stands for all its members.
    """
    migrations.migrate(connection)
    entries, records = paths.stored(connection)
    archive_of = {entry.file: re.sub(r"(?i)(\.zip)/.*", r"\1", entry.file) for entry in entries}
    known = {*archive_of, *archive_of.values()}
    longer = sorted((file for file in known if f"/{name}".endswith(f"/{file}")), key=len)
    matches = longer[-1:] or sorted(file for file in known if file.endswith(f"/{name}"))
    if len(matches) > 1:
        raise InputError(f"{name} could be {' or '.join(matches[:5])}. Give its folder too.")
    if not matches:
        cure = suggestion(name, known) or " The table load_log lists the loaded files."
        raise InputError(f"{name} is not among the loaded files.{cure}")
    file_ids = {
        entry.file_id for entry in entries if matches[0] in (entry.file, archive_of[entry.file])
    }
    kept = [entry for entry in entries if entry.file_id not in file_ids]
    paths.save(connection, kept, records, fate="forgotten")
    return [entry for entry in entries if entry.file_id in file_ids]


class _Refresh:
    def __init__(self, connection: DuckDBPyConnection, options: Options) -> None:
        self._connection = connection
        self._options = options
        self._writer = Writer(connection)
        self._before, self._records = paths.stored(connection)
        self._seen = {entry.file: entry for entry in self._before if entry.is_present}
        # A file whose rows were amended while it was away is read again when it comes back.
        self._readings = {_identity(r): r for r in self._records.values() if not r["revision"]}
        self._first_modified = {r["sha256"]: r["modified_at"] for r in self._records.values()}
        [(self._last_id,)] = connection.sql(
            f"select coalesce(max(file_id), 0) from {LEDGER}.files"
        ).fetchall()

    def run(
        self, data_dir: Path | None, files: list[InputFile], ignored: dict[str, Remark]
    ) -> list[str]:
        """Returns the message of each refused file. Says in `ignored` which were emptied."""
        found, refusals = {}, {}
        # Oldest first, so that a later copy does not make its original newer.
        files = sorted(files, key=lambda file: (_modified_at(file.path), file.name))
        for file in progress.reported(files, "loading", len(files)):
            try:
                found[file.name] = self._entry(file)
            except InputError as refusal:
                refusals[file.name] = str(refusal)
            except Refusal as refusal:
                refusals[file.name] = str(file.refused(refusal))
            except OSError as error:
                refusals[file.name] = f"{file.name}: {error.strerror}. Make it readable."
        self._writer.flush()
        emptied = self._emptied(ignored)
        entries = paths.updated(self._before, found, {*refusals, *ignored}, self._records, emptied)
        has_pending = any(record["status"] == "pending" for record in self._records.values())
        if data_dir:
            self._record_folder(str(data_dir), found.values(), has_pending)
        if has_pending or set(entries) != set(self._before):
            paths.save(self._connection, entries, self._records)
        if not refusals:
            check_settings(self._options, lambda name: self._headers(name, entries))
        return [refusals[name] for name in sorted(refusals)]

    def _emptied(self, ignored: dict[str, Remark]) -> set[str]:
        """The files that were loaded, are now empty, and so lose their rows.

        An empty record of the past is more likely a failed export. The warehouse may hold the only
        copy of its rows, so those stay, with a warning.
        """
        emptied = set()
        for name, entry in self._seen.items():
            if name in ignored and ignored[name].code == "file_empty":
                if INPUTS[self._records[entry.file_id]["input"]].key:
                    emptied.add(name)
                else:
                    ignored[name] = Remark("file_emptied")
        return emptied

    def _record_folder(self, path: str, found: Iterable[Entry], has_new_files: bool) -> None:
        """Notes a change to a folder with none of the last one's files, until the next new file."""
        before = self._connection.sql(f"from {LEDGER}.folder").fetchall()
        [(last_path, replaced_path)] = before or [(path, None)]
        if last_path != path:
            known = {paths.content(self._records[entry.file_id]) for entry in self._seen.values()}
            is_moved = any(paths.content(self._records[entry.file_id]) in known for entry in found)
            replaced_path = last_path if known and not is_moved else None
        elif has_new_files:
            replaced_path = None
        _replace(
            self._connection, "folder", pa.table({"path": [path], "replaced_path": [replaced_path]})
        )

    def _headers(self, name: str, entries: list[Entry]) -> set[str]:
        """Those of an input's files, with the ones that have left, if any is in the folder."""
        own = [entry for entry in entries if self._records[entry.file_id]["input"] == name]
        records = [self._records[entry.file_id] for entry in own]
        if not any(entry.is_present for entry in own):
            return set()
        return {
            header
            for record in records
            if record["rows_loaded"]
            for header in (
                *rereading.headers_of(record),
                *json.loads(record["read_with"]).get("folders", ()),
            )
        }

    def _entry(self, file: InputFile) -> Entry:
        signature, seen = folder.signature(file.path), self._seen.get(file.name)
        is_settled = time.time_ns() - file.path.stat().st_ctime_ns > _SETTLED_NANOSECONDS
        if seen and seen.signature == signature and _HAS_CHANGE_TIMES:
            digest = self._records[seen.file_id]["sha256"]
        else:
            with file.opened() as path, path.open("rb") as stream:
                digest = hashlib.file_digest(stream, "sha256").hexdigest()
        record: Record = {"input": file.input, "sha256": digest, "read_with": self._read_with(file)}
        known = self._readings.get(_identity(record))
        known = known or self._readings.get(_identity(record | _with_name(record, file)))
        if not known:
            self._read(file, record, signature)
        return Entry(
            file.name,
            (known or record)["file_id"],
            signature if is_settled else None,
            modified_at=None if file.input == "sales" else _modified_at(file.path),
        )

    def _read(self, file: InputFile, record: Record, signature: str) -> None:
        reading = Reading(file, self._options)

        def finish() -> None:
            if reading.is_dated_by_name:
                record.update(_with_name(record, file))
            if folder.signature(file.path) != signature:
                raise InputError(
                    f"{file.name} changed while it was read. Run again when it is whole. "
                    "Nothing was loaded from this file."
                )

        self._last_id += 1
        record |= {"file_id": self._last_id, "file": file.name, "status": "pending"}
        record["modified_at"] = self._first_modified.get(record["sha256"], _modified_at(file.path))
        self._writer.add(record, reading, finish)
        self._records[self._last_id] = self._readings[_identity(record)] = record

    def _read_with(self, file: InputFile) -> str:
        given = vars(self._options) | {
            "column_names": self._options.column_names.get(file.input),
            "folders": file.folder_values,
            "version": _READER_VERSION,
            "code": code.stamp(),
        }
        if file.input != "sales":
            given |= dict.fromkeys(ABOUT_SALES)
        used = {name: value for name, value in given.items() if value}
        return json.dumps(used, sort_keys=True, default=str, ensure_ascii=False)


def _record_ignored(connection: DuckDBPyConnection, ignored: Mapping[str, Remark]) -> pa.Table:
    rows = [
        {"file": name, "reason": why.text, "code": why.code, "params": json.dumps(why.params)}
        for name, why in ignored.items()
    ]
    table = pa.Table.from_pylist(rows, _IGNORED)
    _replace(connection, "ignored", table)
    return table


def _replace(connection: DuckDBPyConnection, name: str, rows: pa.Table) -> None:
    """Gives a small table of the ledger these rows. If it has them, nothing is written."""
    if connection.sql(f"from {LEDGER}.{name}").to_arrow_table().to_pylist() != rows.to_pylist():
        connection.begin()
        connection.execute(f"delete from {LEDGER}.{name}")
        insert(connection, name, [rows])
        connection.commit()


def _with_name(record: Record, file: InputFile) -> Record:
    """What `read_with` becomes for a file whose rows take their dates from its name."""
    periods = [period for part in file.name.split("/") for period in names.periods_in(part)]
    read_with = json.loads(record["read_with"]) | {"named": periods}
    return {"read_with": json.dumps(read_with, sort_keys=True, ensure_ascii=False)}


def _identity(record: Record) -> tuple[str, str, str]:
    return record["input"], record["sha256"], record["read_with"]


def _modified_at(path: Path) -> dt.datetime:
    seconds = path.stat().st_mtime if path.exists() else 0
    return dt.datetime.fromtimestamp(seconds, dt.UTC).replace(tzinfo=None)
