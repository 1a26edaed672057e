"""Sums in which each earlier value counts for less."""

import numpy as np
import scipy


def decayed_sums(values: np.ndarray, decay: float, axis: int = -1) -> np.ndarray:
    """At each place along `axis`, the value there plus `decay` times the sum before it.

    The recursion is solved as a banded system. `scipy.signal.lfilter` gives the same, but importing
    it takes a tenth of a small shop's night.

    >>> decayed_sums(np.array([4, 0, 1]), 0.5).tolist()
    [4.0, 2.0, 2.0]
    """
    series = np.moveaxis(np.asarray(values, dtype=float), axis, -1)
    if series.size == 0:
        return np.moveaxis(series, -1, axis)
    band = np.full((2, series.shape[-1]), -decay)
    columns = series.reshape(-1, series.shape[-1]).T
    sums, _ = scipy.linalg.lapack.dtbtrs(band, columns, uplo="U", trans="T", diag="U")
    return np.ascontiguousarray(np.moveaxis(sums.T.reshape(series.shape), -1, axis))


def earlier_sums(values: np.ndarray, decay: float, axis: int = -1) -> np.ndarray:
    """As `decayed_sums`, over the places before each one. The newest of them counts in full.

    >>> earlier_sums(np.array([4, 0, 1]), 0.5).tolist()
    [0.0, 4.0, 2.0]
    """
    sums = np.roll(decayed_sums(values, decay, axis), 1, axis)
    np.moveaxis(sums, axis, 0)[:1] = 0
    return sums
