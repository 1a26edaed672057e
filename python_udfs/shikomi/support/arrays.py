"""Arrow columns as NumPy arrays, and a division that is safe on them."""

import datetime as dt

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

_EPOCH = dt.date(1970, 1, 1)


def floats(column: pa.ChunkedArray, kind: pa.DataType | None = None) -> np.ndarray:
    """A column as floats, by default of 64 bits, with NaN for null."""
    return column.cast(kind or pa.float64(), safe=False).to_numpy(zero_copy_only=False)


def day_number(date: dt.date) -> int:
    """Days since 1970."""
    return (date - _EPOCH).days


def day_numbers(dates: pa.ChunkedArray) -> np.ndarray:
    """Days since 1970."""
    return dates.cast(pa.date32()).cast(pa.int32()).to_numpy()


def codes(column: pa.ChunkedArray) -> tuple[list[str], np.ndarray]:
    """The sorted distinct texts, and each row's position among them: -1 for null."""
    column = column.cast(pa.string())
    names = pc.unique(column).drop_null().sort()
    return names.to_pylist(), pc.index_in(column, names).fill_null(-1).to_numpy()


def divide(numerator: np.ndarray, denominator: np.ndarray, default: float = 0) -> np.ndarray:
    """The quotient, or `default` where the denominator is not above 0, as when it is NaN.

    >>> divide(np.array([3, 3, 3]), np.array([2, 0, np.nan])).tolist()
    [1.5, 0.0, 0.0]
    """
    quotient = np.full(np.broadcast(numerator, denominator).shape, float(default))
    return np.divide(numerator, denominator, out=quotient, where=denominator > 0)
