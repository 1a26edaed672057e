"""Arrow types from the annotations of a stored model, so that the two cannot disagree."""

import types
import typing
from typing import Any

import pyarrow as pa

_SCALARS = {str: pa.string(), int: pa.int32(), float: pa.float64(), bool: pa.bool_()}


def columns_of(model: type, *names: str) -> pa.Schema:
    """The named fields of a TypedDict, as columns for `Run.fit`.

    >>> class Model(typing.TypedDict):
    ...     weights: list[float | None]
    >>> str(columns_of(Model, "weights").field(0).type)
    'list<item: double>'
    """
    fields = typing.get_type_hints(model)
    return pa.schema({name: _arrow_type(fields[name]) for name in names})


def _arrow_type(kind: Any) -> pa.DataType:
    if typing.get_origin(kind) in (types.UnionType, typing.Union):
        [kind] = set(typing.get_args(kind)) - {types.NoneType}
    if typing.get_origin(kind) is list:
        return pa.list_(_arrow_type(*typing.get_args(kind)))
    if typing.is_typeddict(kind):
        return pa.struct(columns_of(kind, *typing.get_type_hints(kind)))
    return _SCALARS[kind]
