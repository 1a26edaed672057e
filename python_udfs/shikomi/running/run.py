"""What a Python model calls: map, fit and score over units."""

import json
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from shikomi import settings
from shikomi.freshness import fits
from shikomi.freshness.rows import KeptRows
from shikomi.running import units, workers
from shikomi.running.attempts import Outcome, Task
from shikomi.running.spool import Spool
from shikomi.settings import Group, RunSettings
from shikomi.support import progress
from shikomi.support.model_text import decode, to_json

Function = Callable[..., Any]

_NO_COLUMNS = pa.schema([])


class Run:
    """The runner, for one dbt Python model.

    A unit is the rows that share the `by` columns; `by=[]` makes all rows one unit. They reach
    the function as an Arrow table, sorted by store, item, date and hour. Each further relation
    given by keyword reaches it under that keyword, cut to the unit by the `by` columns it has.
    Where the function fails or runs out of time, `fallback` gets the same arguments. Where the
    order of a unit's rows cannot change the result, `in_order=False` saves the sort.
    """

    def __init__(self, this: Any, session: DuckDBPyConnection, values: DuckDBPyRelation) -> None:
        self._this = this
        self._session = session
        self.values: dict[str, Any] = values.to_arrow_table().to_pylist()[0]
        self._limits = self.settings(RunSettings)

    def settings(self, group: type[Group]) -> Group:
        """One group of this run's settings."""
        return settings.select(group, self.values)

    def map(
        self,
        function: Function,
        rows: DuckDBPyRelation,
        *,
        by: Sequence[str],
        settings: Any,
        schema: pa.Schema,
        fallback: Function | None = None,
        in_order: bool = True,
        **others: DuckDBPyRelation,
    ) -> pa.RecordBatchReader:
        """The tables from `function(rows, settings, **others)`, between `by` and `note` columns.

        A unit without a result leaves one row, null but for its key and `note`.
        """
        keys = _key_schema(rows, by)
        total = _count(rows, by)
        outcomes = self._each(function, fallback, rows, by, settings, others, total, in_order)
        return _collect(outcomes, keys, schema)

    def fit(
        self,
        function: Function,
        rows: DuckDBPyRelation,
        *,
        by: Sequence[str],
        settings: Any,
        history: DuckDBPyRelation | None = None,
        fallback: Function | None = None,
        in_order: bool = True,
        columns: pa.Schema = _NO_COLUMNS,
        **others: DuckDBPyRelation,
    ) -> pa.RecordBatchReader:
        """One stored model per unit: `function(rows, settings, **others)` as JSON.

        A model from the last run is kept unless it is too old, its code or settings changed, or
        `history` (by default `rows`) did within its training window. `history` needs a `date`.
        The model's fields that SQL reads are also stored as typed `columns`, from `columns_of`.
        """
        schema = pa.schema([*_key_schema(rows, by), *fits.SCHEMA, *columns])
        text = fits.settings_text(settings)
        previous = self._previous(schema)
        small = ", ".join(name for name in (*by, *fits.SCHEMA.names) if name != "model")
        facts = None if previous is None else previous.select(small).to_arrow_table()
        windows = fits.windows(self._session, rows if history is None else history, by, facts)
        age = self._limits.retrain_after_days
        kept = {
            key
            for model in ([] if facts is None else facts.to_pylist())
            if (key := tuple(model[column] for column in by)) in windows
            and fits.is_current(model, windows[key], text, age)
        }
        stale = [key for key in windows if key not in kept]

        def models() -> Iterator[tuple[units.Key, pa.Table]]:
            if previous is not None and kept:
                old = previous.select("* replace (false as is_refitted)")
                for key, row in units.stream(old, by, in_order=False):
                    if key in kept:
                        yield key, row.cast(schema)
            if stale:
                wanted = self._only(rows, by, stale) if kept else rows
                # `rows` may be a slow view, so its units are not counted again.
                both = _AsColumns(function, columns), fallback and _AsColumns(fallback, columns)
                for outcome in self._each(
                    *both, wanted, by, settings, others, len(stale), in_order
                ):
                    if outcome.key in windows:
                        new = {"note": outcome.note, "settings": text, "is_refitted": True}
                        row = windows[outcome.key] | new | (outcome.result or {})
                        yield outcome.key, pa.Table.from_pylist([row], schema)

        return Spool(schema, models()).reader()

    def score(
        self,
        function: Function,
        models: DuckDBPyRelation,
        rows: DuckDBPyRelation,
        *,
        by: Sequence[str],
        settings: Any,
        schema: pa.Schema,
        fallback: Function | None = None,
        in_order: bool = True,
        **others: DuckDBPyRelation,
    ) -> pa.RecordBatchReader:
        """As `map`, for `function(model, rows, settings, **others)`.

        `model` is the unit's row of `models`, decoded, or None where it has none.
        """
        keys = _key_schema(rows, by)
        kept = [column for column in (*by, "model") if column in models.columns]
        others = others | {"stored_model": models.select(", ".join(kept))}
        function, fallback = _WithModel(function), fallback and _WithModel(fallback)
        total = _count(rows, by)
        outcomes = self._each(function, fallback, rows, by, settings, others, total, in_order)
        return _collect(outcomes, keys, schema)

    def kept_rows(
        self, wanted: DuckDBPyRelation, settings: Any, renewed: str = "false"
    ) -> KeptRows:
        """The rows of this model's last table that are still good. `--retrain` keeps none."""
        renewed = "true" if self._limits.retrain else renewed
        return KeptRows(self._this, self._session, wanted, settings, renewed)

    def _each(
        self,
        function: Function,
        fallback: Function | None,
        rows: DuckDBPyRelation,
        by: Sequence[str],
        settings: Any,
        others: dict[str, DuckDBPyRelation],
        total: int,
        in_order: bool = True,
    ) -> Iterator[Outcome]:
        if total == 0:
            return iter(())
        lookups = {name: units.Lookup(other, by) for name, other in others.items()}
        tasks = (
            Task(
                key,
                function,
                fallback,
                (unit, settings),
                {name: lookup[key] for name, lookup in lookups.items()},
                self._limits.fit_time_limit_seconds,
            )
            for key, unit in units.stream(rows, by, in_order)
        )
        outcomes = workers.execute(tasks, total, self._limits)
        return progress.reported(outcomes, self._this.identifier, total)

    def _previous(self, schema: pa.Schema) -> DuckDBPyRelation | None:
        if self._limits.retrain:
            return None
        try:
            models = self._session.sql(f"from {self._this}")
        except duckdb.CatalogException:
            return None
        return models if models.columns == schema.names else None

    def _only(
        self, rows: DuckDBPyRelation, by: Sequence[str], keys: list[units.Key]
    ) -> DuckDBPyRelation:
        wanted = pa.Table.from_pylist(
            [dict(zip(by, key, strict=True)) for key in keys], _key_schema(rows, by)
        )
        same_unit = " and ".join(f"given.{c} is not distinct from wanted.{c}" for c in by)
        return rows.set_alias("given").join(
            self._session.from_arrow(wanted).set_alias("wanted"), same_unit, how="semi"
        )


class _Wrapped:
    """A function with a further step. Unlike a closure, it can be sent to a worker."""

    def __init__(self, function: Function) -> None:
        self._function = function
        self.__name__ = function.__name__


class _AsColumns(_Wrapped):
    """Writes the model out in the worker. The main process would do them all in turn."""

    def __init__(self, function: Function, columns: pa.Schema) -> None:
        super().__init__(function)
        self._names = columns.names

    def __call__(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        model = self._function(*args, **kwargs)
        if model is None:
            return None
        # Passing through JSON gives the columns the very values that the stored text has.
        fields = json.loads(to_json({name: model.get(name) for name in self._names}))
        return fields | {"model": to_json(model)}


class _WithModel(_Wrapped):
    """Decodes the unit's stored model in the worker, and puts it first among the arguments."""

    def __call__(self, *args: Any, stored_model: pa.Table, **kwargs: Any) -> Any:
        return self._function(decode(stored_model), *args, **kwargs)


def _count(rows: DuckDBPyRelation, by: Sequence[str]) -> int:
    return len(rows.select(", ".join(by)).distinct() if by else rows.limit(1))


def _key_schema(rows: DuckDBPyRelation, by: Sequence[str]) -> pa.Schema:
    schema = rows.limit(0).to_arrow_table().schema
    return pa.schema([schema.field(column) for column in by])


def _collect(
    outcomes: Iterator[Outcome], keys: pa.Schema, schema: pa.Schema
) -> pa.RecordBatchReader:
    whole = pa.schema([*keys, *schema, ("note", pa.string())])

    def labelled(outcome: Outcome) -> pa.Table:
        table = schema.empty_table() if outcome.result is None else outcome.result
        if outcome.note and table.num_rows == 0:
            table = pa.Table.from_pylist([{}], schema)
        labels = [
            pa.repeat(pa.scalar(value, field.type), table.num_rows)
            for field, value in zip(keys, outcome.key, strict=True)
        ]
        note = pa.repeat(pa.scalar(outcome.note, pa.string()), table.num_rows)
        columns = table.select(schema.names).cast(schema).columns
        return pa.table([*labels, *columns, note], schema=whole)

    return Spool(whole, ((outcome.key, labelled(outcome)) for outcome in outcomes)).reader()
