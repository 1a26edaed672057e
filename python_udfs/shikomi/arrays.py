"""Arrow columns as NumPy arrays."""

import datetime as dt

import numpy as np
import pyarrow as pa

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
