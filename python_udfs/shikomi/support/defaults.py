"""Defaults for columns that a public function has come to need since it was released."""

import functools
import inspect
from collections.abc import Callable, Mapping
from typing import Any, ParamSpec, TypeVar

import pyarrow as pa

# By the name of a column, its value in every row, or a function that makes it from the table.
Defaults = Mapping[str, Any]

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def with_defaults(
    **tables: Defaults,
) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """Decorates a function, so that its arguments of these names get the columns that they lack.

    >>> @with_defaults(rows={"lift": 1.0})
    ... def lifted(rows):
    ...     return rows.to_pylist()
    >>> lifted(pa.table({"units": [4]}))
    [{'units': 4, 'lift': 1.0}]
    """

    def decorate(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        signature = inspect.signature(function)

        @functools.wraps(function)
        def call(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
            bound = signature.bind(*args, **kwargs)
            for name, defaults in tables.items():
                bound.arguments[name] = _completed(bound.arguments[name], defaults)
            return function(*bound.args, **bound.kwargs)

        return call

    return decorate


def _completed(table: pa.Table, defaults: Defaults) -> pa.Table:
    for name, default in defaults.items():
        if name not in table.column_names:
            column = default(table) if callable(default) else pa.repeat(default, table.num_rows)
            table = table.append_column(name, column)
    return table
