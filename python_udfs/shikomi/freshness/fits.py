"""Which stored models are still good, and the columns that say so."""

import dataclasses
from collections.abc import Sequence
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from shikomi.freshness import code
from shikomi.support.model_text import to_json

SCHEMA = pa.schema(
    {
        "model": pa.string(),
        "note": pa.string(),
        "settings": pa.string(),
        "trained_from": pa.date32(),
        "trained_through": pa.date32(),
        "history_hash": pa.string(),
        "is_refitted": pa.bool_(),
    }
)


def settings_text(settings: Any) -> str:
    """The settings that shape a fit, with the stamp of the code."""
    shaping = {
        field.name: getattr(settings, field.name)
        for field in dataclasses.fields(settings)
        if "rule" not in field.metadata or field.metadata["rule"].refits
    }
    return to_json({"code": code.stamp(), **shaping})


def windows(
    session: DuckDBPyConnection,
    history: DuckDBPyRelation,
    by: Sequence[str],
    stored: pa.Table | None,
) -> dict[tuple[Any, ...], dict[str, Any]]:
    """Per unit, the span and hash of its history, and the hash as far as its stored model saw."""
    # Doubles are hashed as floats: the last bits of a parallel sum differ from run to run.
    hashed = ", ".join(
        f'h."{name}"' + ("::float" if str(kind) == "DOUBLE" else "")
        for name, kind in zip(history.columns, history.types, strict=True)
    )
    seen, join = "null::date", ""
    session.register("unit_history", history)
    if stored is not None:
        session.register("stored_windows", stored.select([*by, "trained_through"]))
        seen = "stored_windows.trained_through"
        same_unit = " and ".join(f"h.{c} is not distinct from stored_windows.{c}" for c in by)
        join = f"left join stored_windows on {same_unit or 'true'}"
    query = f"""
        select
            {"".join(f"h.{column}, " for column in by)}
            min(h.date) as trained_from,
            max(h.date) as trained_through,
            sum(hash({hashed}))::text as history_hash,
            (sum(hash({hashed})) filter (h.date <= {seen}))::text as seen_hash
        from unit_history as h {join}
        group by all
        having count(*) > 0
        order by all
    """
    rows = session.sql(query).to_arrow_table().to_pylist()
    return {tuple(row[column] for column in by): row for row in rows}


def is_current(model: dict[str, Any], window: dict[str, Any], settings: str, max_age: int) -> bool:
    """Whether a stored model may go on scoring. One that failed or fell back is tried again."""
    return (
        model["note"] is None
        and model["settings"] == settings
        and model["history_hash"] == window["seen_hash"]
        and (window["trained_through"] - model["trained_through"]).days < max_age
    )
