"""Keeps the rows that a Python model made in earlier runs, so that a refresh only adds to them."""

import hashlib
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from shikomi.freshness import code


class KeptRows:
    """The rows of the model `this` that are still good, and the keys that are `missing`.

    `wanted` has key columns and a `fingerprint` of the data that a key's rows rest on. Rows stay
    while that, the `settings` and the code are the same, unless they have a `note`
    or their key meets the SQL condition `renewed`.
    """

    def __init__(
        self,
        this: Any,
        session: DuckDBPyConnection,
        wanted: DuckDBPyRelation,
        settings: Any,
        renewed: str,
    ) -> None:
        self._keys = ", ".join(name for name in wanted.columns if name != "fingerprint")
        digest = hashlib.sha256(f"{code.stamp()} {settings}".encode()).hexdigest()
        listed = wanted.select(f"{self._keys}, hash(fingerprint, '{digest}') as fingerprint")
        wanted = session.from_arrow(listed.to_arrow_table())
        self._kept = self._still_good(this, session, wanted.filter(f"not ({renewed})"))
        missing = wanted if self._kept is None else wanted.join(self._kept, self._keys, how="anti")
        self.missing = session.from_arrow(missing.to_arrow_table())

    def adding(self, rows: DuckDBPyRelation) -> DuckDBPyRelation:
        """The kept rows, and those of `rows` whose key was missing or that tell of a failure."""
        added = rows.join(self.missing, self._keys, how="left")
        added = added.filter("fingerprint is not null or note is not null")
        return added if self._kept is None else added.union(self._kept)

    def _still_good(
        self, this: Any, session: DuckDBPyConnection, wanted: DuckDBPyRelation
    ) -> DuckDBPyRelation | None:
        try:
            rows = session.sql(f"from {this}")
        except duckdb.CatalogException:
            return None
        if "fingerprint" not in rows.columns:
            return None
        good = rows.filter("note is null").join(wanted, f"{self._keys}, fingerprint", "semi")
        # Rows that other code made may have other columns, and none of those are good.
        return good if len(good.limit(1)) else None
