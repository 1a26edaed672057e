"""Vectorized SQL functions that score with the stored waste models.

They live in the dbt process, so they serve models that are built as tables: a view over one
cannot be read from outside.
"""

import contextlib
import json
from collections.abc import Callable
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import CatalogException, DuckDBPyConnection
from duckdb.func import FunctionNullHandling, PythonUDFType

from shikomi.errors import InputError

_MOST_STOCK = 2**20

Curve = Callable[[np.ndarray], np.ndarray]


def waste_at_stock(model: pa.Array, inputs: pa.Array, stock: pa.Array) -> pa.Array:
    """Expected waste at closing, had this been the stock at the reading."""
    return _by_model("stock", lambda waste, values: waste(values), model, inputs, stock)


def stock_for_waste(model: pa.Array, inputs: pa.Array, waste: pa.Array) -> pa.Array:
    """The largest whole stock at the reading whose expected waste is at most `waste`.

    Null where no stock is that small, or where any stock would do.
    """
    return _by_model("waste", _largest_stock, model, inputs, waste)


def register(connection: DuckDBPyConnection) -> None:
    """Adds the functions to the connection's database, for as long as it is open."""
    for function in (waste_at_stock, stock_for_waste):
        # Another connection to the same database may have added it already.
        with contextlib.suppress(CatalogException):
            connection.create_function(
                function.__name__,
                function,
                ["varchar", "double[]", "double"],
                "double",
                type=PythonUDFType.ARROW,
                null_handling=FunctionNullHandling.SPECIAL,
            )


def _by_model(
    name: str,
    answer: Callable[[Curve, np.ndarray], np.ndarray],
    model: pa.Array,
    inputs: pa.Array,
    argument: pa.Array,
) -> pa.Array:
    """`answer` for the rows of each model at once. A null argument gives null."""
    from shikomi.relations.waste import Forecaster

    rows = pa.table({"model": model, "inputs": inputs, "value": argument})
    rows = rows.append_column("position", pa.array(np.arange(len(rows)))).drop_null()
    results = np.full(len(model), np.nan)
    for text in pc.unique(rows["model"]):
        own = rows.filter(pc.equal(rows["model"], text))
        values = own["value"].to_numpy()
        if not np.all(np.isfinite(values) & (values >= 0)):
            raise InputError(f"{name} must be a number of units, 0 or more. Filter the rest out.")
        try:
            forecaster = Forecaster(json.loads(text.as_py()))
            known = pc.list_flatten(own["inputs"]).to_numpy().reshape(len(own), forecaster.width)
        except (ValueError, KeyError, TypeError):
            raise InputError(
                "model and inputs must come from one row of waste_situations."
            ) from None
        results[own["position"].to_numpy()] = answer(partial(forecaster.waste, known), values)
    return pa.array(results.round(3), from_pandas=True)


def _largest_stock(waste: Curve, allowed: np.ndarray) -> np.ndarray:
    """Bisection, which holds because waste never falls as stock rises."""
    low, high = np.zeros(len(allowed)), np.full(len(allowed), float(_MOST_STOCK))
    has_answer = (waste(low) <= allowed) & (waste(high) > allowed)
    while (high - low > 1).any():
        middle = (low + high) // 2
        fits = waste(middle) <= allowed
        low, high = np.where(fits, middle, low), np.where(fits, high, middle)
    return np.where(has_answer, low, np.nan)
