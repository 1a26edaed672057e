"""Carries a new way of reading over to the files of sales that have left the folder.

A file that is read again shows, line by line, what each old row has become. Where a file that has
left holds the same rows, they become the same, so that the two still count once. In its other rows
the identifiers are brought up to date, and the rest has to stay as it was read.
"""

import json
from collections.abc import Collection, Mapping, Sequence

from duckdb import DuckDBPyConnection

from shikomi.inputs import INPUTS
from shikomi.loading.writing import Record
from shikomi.reading.blocks import Remark
from shikomi.warehouse import LEDGER

_COLUMNS = (*INPUTS["sales"].columns, "has_time")
_CONTENT = f"hash({', '.join(_COLUMNS)})"
_OCCURRENCE = f"row_number() over (partition by file_id, {_CONTENT} order by line)"


def carry_over(
    connection: DuckDBPyConnection,
    reread: Mapping[int, int],
    present: Collection[int],
    archived: Sequence[Record],
) -> None:
    """Call in the transaction that drops the old readings, before it does.

    `reread` gives the new file_id for the old one of each file that was read again, and `present`
    the file_id of each file of sales in the folder.
    """
    changed = _note_changes(connection, reread)
    if not archived:
        return
    gone = [record["file_id"] for record in archived]
    split: list[str] = []
    if changed:
        _pair_rows(connection, changed)
        amended = _amend_shared_rows(connection, gone) | _amend_receipts(connection, gone)
        for column in ("store_id", "item_id"):
            amended |= _rename(connection, column, gone, present)
        split = _split_items(connection, present)
        connection.execute(
            f"update {LEDGER}.files set revision = coalesce(revision, 0) + 1 where file_id in ?",
            [[0, *amended]],
        )
        headers = {frozenset(headers_of(r)) for r in _records(connection, list(changed))}
        alike = {
            record["file_id"] for record in archived if frozenset(headers_of(record)) in headers
        }
        for file_id in amended | alike:
            _add_remark(connection, file_id, Remark("file_not_read_again"))
        connection.execute("drop table paired_rows")
    first_format = [r["file_id"] for r in archived if json.loads(r["read_with"])["version"] == 1]
    _retire(connection, gone if split else first_format, split)


def headers_of(record: Record) -> list[str]:
    """The headers of a stored file. The first format kept the used and the unused apart."""
    details = json.loads(record["details"])
    return details.get("headers") or [*details["columns"].values(), *details["unused"]]


def _note_changes(connection: DuckDBPyConnection, reread: Mapping[int, int]) -> dict[int, int]:
    """The pairs of readings that gave different rows. Each new one gets a remark that says how."""
    if not reread:
        return {}
    found = connection.execute(
        f"""
        select file_id, count(*), sum(quantity)::double, sum(amount)::double, sum({_CONTENT})
        from {LEDGER}.sales where file_id in (select unnest(?)) group by file_id
        """,
        [[*reread, *reread.values()]],
    )
    totals = {file_id: rest for file_id, *rest in found.fetchall()}
    changed = {old: new for old, new in reread.items() if totals.get(old) != totals.get(new)}
    for old, new in changed.items():
        counts = {
            f"{when}_{name}": round(value or 0)
            for when, file_id in (("old", old), ("new", new))
            for name, value in zip(
                ("rows", "units", "amount"), totals.get(file_id, [0] * 3), strict=False
            )
        }
        _add_remark(connection, new, Remark("file_read_again", {}, counts))
    return changed


def _pair_rows(connection: DuckDBPyConnection, changed: Mapping[int, int]) -> None:
    """Each old row beside what it has become, which is null for a row that is now left out."""
    connection.execute(
        f"""
        create or replace temp table paired_rows as
        with
        pairs as (select unnest(?) as file_id, unnest(?) as new_file_id),
        old as (
            select *, {_CONTENT} as content, {_OCCURRENCE} as occurrence
            from {LEDGER}.sales inner join pairs using (file_id)
        )
        select old.*, {", ".join(f"new.{column} as new_{column}" for column in _COLUMNS)}
        from old left join {LEDGER}.sales as new
            on old.new_file_id = new.file_id and old.line = new.line
        """,
        [list(changed), list(changed.values())],
    )


def _amend_shared_rows(connection: DuckDBPyConnection, gone: list[int]) -> set[int]:
    connection.execute(
        f"""
        create or replace temp table shared_rows as
        with own as (
            select file_id, line, {_CONTENT} as content, {_OCCURRENCE} as occurrence
            from {LEDGER}.sales
            where file_id in (select unnest(?)) and {_CONTENT} in (select content from paired_rows)
        )
        select distinct on (own.file_id, own.line)
            own.file_id, own.line, {", ".join(f"new_{column} as {column}" for column in _COLUMNS)}
        from own inner join paired_rows using (content, occurrence)
        order by own.file_id, own.line, new_item_id is null, new_file_id
        """,
        [gone],
    )
    amended = connection.sql("select distinct file_id from shared_rows").fetchall()
    connection.execute(
        f"""
        delete from {LEDGER}.sales as own using shared_rows
        where own.file_id = shared_rows.file_id and own.line = shared_rows.line;
        insert into {LEDGER}.sales by name from shared_rows where item_id is not null;
        drop table shared_rows
        """
    )
    return {file_id for (file_id,) in amended}


def _amend_receipts(connection: DuckDBPyConnection, gone: list[int]) -> set[int]:
    """The lines in which a receipt differs between two files stay with that receipt."""
    found = connection.execute(
        f"""
        update {LEDGER}.sales as own
        set store_id = new_store_id, receipt_id = new_receipt_id, sold_at = new_sold_at
        from (
            select distinct on (store_id, receipt_id, sold_at) * from paired_rows
            where receipt_id is not null and new_item_id is not null
            order by store_id, receipt_id, sold_at, new_file_id, line
        ) as receipts
        where
            own.file_id in (select unnest(?))
            and own.store_id is not distinct from receipts.store_id
            and own.receipt_id = receipts.receipt_id and own.sold_at = receipts.sold_at
        returning own.file_id
        """,
        [gone],
    )
    return {file_id for (file_id,) in found.fetchall()}


def _rename(
    connection: DuckDBPyConnection, column: str, gone: list[int], present: Collection[int]
) -> set[int]:
    """Replaces each identifier that has become one other, and that no file in the folder has."""
    found = connection.execute(
        f"""
        update {LEDGER}.sales as own set {column} = renamed.new_id
        from (
            select {column} as old_id, any_value(new_{column}) as new_id
            from ({_no_longer_used(column)})
            group by {column} having count(distinct (new_{column}, 1)) = 1
        ) as renamed
        where own.file_id in (select unnest($gone)) and own.{column} is not distinct from old_id
        returning own.file_id
        """,
        {"present": list(present), "gone": gone},
    )
    return {file_id for (file_id,) in found.fetchall()}


def _split_items(connection: DuckDBPyConnection, present: Collection[int]) -> list[str]:
    found = connection.execute(
        f"""
        select item_id from ({_no_longer_used("item_id")})
        group by item_id having count(distinct new_item_id) > 1
        """,
        {"present": list(present)},
    )
    return [item_id for (item_id,) in found.fetchall()]


def _no_longer_used(column: str) -> str:
    return f"""
        select old.* from paired_rows as old
        anti join (
            select distinct {column} from {LEDGER}.sales where file_id in (select unnest($present))
        ) as used on old.{column} is not distinct from used.{column}
        where old.new_item_id is not null
    """


def _retire(connection: DuckDBPyConnection, gone: list[int], split: list[str]) -> None:
    """An item that is now read as its several sizes would be planned twice, so it gets no plan."""
    found = connection.execute(
        f"""
        with retired as (
            select unnest(?::varchar[]) as item_id
            union
            (
                select family from {LEDGER}.sold_items where family is not null
                except select item_id from {LEDGER}.sold_items
            )
        )
        insert into {LEDGER}.sold_items by name
        select file_id, item_id, false as is_made, min(sold_at)::date as first_date
        from {LEDGER}.sales semi join retired using (item_id)
        where file_id in (select unnest(?::integer[]))
        group by file_id, item_id
        returning file_id, item_id
        """,
        [split, gone],
    )
    for file_id, item_id in sorted(found.fetchall()):
        _add_remark(connection, file_id, Remark("item_split", {"item": item_id}))


def _records(connection: DuckDBPyConnection, file_ids: list[int]) -> list[Record]:
    found = connection.sql(f"from {LEDGER}.files where file_id in ?", params=[file_ids])
    return found.to_arrow_table().to_pylist()


def _add_remark(connection: DuckDBPyConnection, file_id: int, remark: Remark) -> None:
    details = json.loads(_records(connection, [file_id])[0]["details"])
    if remark._asdict() not in details.setdefault("remarks", []):
        details["remarks"].append(remark._asdict())
    connection.execute(
        f"update {LEDGER}.files set details = ? where file_id = ?",
        [json.dumps(details, ensure_ascii=False), file_id],
    )
