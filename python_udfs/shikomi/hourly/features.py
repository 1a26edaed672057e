"""Rows of `hourly_training_rows` or `hourly_scoring_rows` as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.support.arrays import day_numbers, floats

LARGEST_Z = 15

_NOT_FEATURES = ("store_id", "date", "hour", "usual", "usual_sd", "sales_z", "statistics")


@dataclass(frozen=True)
class Hours:
    """Store-hours. `z` is the target, (sales − usual) / sd, and NaN where sales are unknown."""

    store: np.ndarray
    day: np.ndarray
    hour_of_week: np.ndarray
    usual: np.ndarray
    sd: np.ndarray
    z: np.ndarray
    features: dict[str, np.ndarray]

    def __len__(self) -> int:
        return len(self.z)

    def __getitem__(self, rows: np.ndarray) -> "Hours":
        arrays = (self.store, self.day, self.hour_of_week, self.usual, self.sd, self.z)
        store, day, hour_of_week, usual, sd, z = (array[rows] for array in arrays)
        features = {name: values[rows] for name, values in self.features.items()}
        return Hours(store, day, hour_of_week, usual, sd, z, features)

    def matrix(self, names: Sequence[str]) -> np.ndarray:
        """The named features as columns. One that these rows lack is NaN."""
        matrix = np.empty((len(self), len(names)), np.float32, order="F")
        for at, name in enumerate(names):
            matrix[:, at] = self.features.get(name, np.nan)
        return matrix

    def varying(self) -> list[str]:
        """The features that take more than one value. An absent input's do not."""
        return sorted(
            name
            for name, values in self.features.items()
            if np.fmin.reduce(values) < np.fmax.reduce(values)
        )

    @property
    def target(self) -> np.ndarray:
        """`z` for fitting: one catering order or slip of the hand must not bend a model."""
        return self.z.clip(-LARGEST_Z, LARGEST_Z)

    @property
    def profile(self) -> np.ndarray:
        """The store's recent level times this hour's long-run share of it, standardized."""
        return self.features["profile"].astype(float)

    @property
    def stake(self) -> np.ndarray:
        """What an error of one sd costs in each hour, against the store's mean hour."""
        store = np.unique(self.store, return_inverse=True)[1]
        return self.sd / (np.bincount(store, self.sd) / np.bincount(store))[store]

    def over_baseline(self, z: np.ndarray) -> np.ndarray:
        """Standardized values (hours first) in sds from the baseline that defines a rush."""
        return ((z.T - self.features["baseline"]) / self.features["baseline_sd"]).T

    def sales(self, z: np.ndarray) -> np.ndarray:
        """Standardized values as sales, which cannot be negative."""
        return np.maximum(self.usual + self.sd * z, 0)


def read(rows: pa.Table, stores: Sequence[str]) -> Hours:
    """`store` is the position in `stores`, or -1 for a store that is not among them."""
    known = pa.array(stores, rows["store_id"].type)
    store = pc.index_in(rows["store_id"], known).fill_null(-1).to_numpy()
    features = {
        name: floats(rows[name], pa.float32())
        for name in rows.column_names
        if name not in _NOT_FEATURES
    }
    return Hours(
        store=store,
        day=day_numbers(rows["date"]),
        hour_of_week=pc.day_of_week(rows["date"]).to_numpy() * 24
        + pc.hour(rows["hour"]).to_numpy(),
        usual=floats(rows["usual"]),
        sd=floats(rows["usual_sd"]),
        z=floats(rows["sales_z"]),
        features=features | _statistics(rows["statistics"]) | {"store": store.astype(np.float32)},
    )


def _statistics(lists: pa.ChunkedArray) -> dict[str, np.ndarray]:
    """A feature `past_<condition>_<statistic>` for each entry of the rows' lists."""
    entries, row = pc.list_flatten(lists), pc.list_parent_indices(lists).to_numpy()
    conditions = pc.struct_field(entries, "condition")
    features = {}
    for condition in pc.unique(conditions).to_pylist():
        is_met = pc.equal(conditions, condition)
        met, at = entries.filter(is_met), row[is_met.to_numpy(zero_copy_only=False)]
        for statistic in ("mean", "sd", "min", "max", "scaled"):
            values = np.full(len(lists), np.nan, np.float32)
            values[at] = floats(pc.struct_field(met, statistic), pa.float32())
            features[f"past_{condition}_{statistic}"] = values
    return features
