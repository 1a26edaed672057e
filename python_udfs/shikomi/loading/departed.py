"""Files that have left the data folder, and whose rows still describe coming days."""

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from shikomi.inputs import INPUTS
from shikomi.support.sql import identifier
from shikomi.warehouse import LEDGER

_SCHEMA = pa.schema({"file": pa.string(), "counts_until": pa.date32()})


def still_counting(session: DuckDBPyConnection, paths: DuckDBPyRelation) -> pa.Table:
    """Each departed file with rows that no newer file replaces, and the last day of those rows.

    `counts_until` is null if one of the rows has no date, and so holds for good.
    """
    departed = paths.aggregate("file_id, bool_or(is_present) as is_present", "file_id")
    file_ids = [file_id for (file_id, _) in departed.filter("not is_present").fetchall()]
    inputs = session.execute(
        f"select distinct input from {LEDGER}.files where file_id in (select unnest(?::integer[]))",
        [file_ids],
    ).fetchall()
    found = [
        session.sql(_query(name), params=[file_ids]).to_arrow_table().cast(_SCHEMA)
        for (name,) in inputs
        if INPUTS[name].key
    ]
    return pa.concat_tables([_SCHEMA.empty_table(), *found])


def _query(name: str) -> str:
    spec = INPUTS[name]
    day = spec.stamp or ("date" if "date" in spec.columns else None)
    last_day = f"old.{day}::date" if day else "null::date"
    same_key = [f"new.{column} is not distinct from old.{column}" for column in spec.key]
    # Some inputs are merged column by column, so a newer row must fill all that the old one did.
    covers = [
        f"(new.{column} is not null or old.{column} is null)"
        for column in map(identifier, spec.columns)
    ]
    return f"""
        with given as (
            select given.*, files.file, (files.modified_at, files.file) as age
            from {LEDGER}.{name} as given inner join {LEDGER}.files as files using (file_id)
            where files.status = 'loaded'
        )
        select old.file, if(count({last_day}) = count(*), max({last_day}), null) as counts_until
        from given as old
        anti join given as new on {" and ".join(["new.age > old.age", *same_key, *covers])}
        where old.file_id in (select unnest(?::integer[]))
        group by old.file
    """
