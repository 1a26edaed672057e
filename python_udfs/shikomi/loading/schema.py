"""The ledger's tables. A release may add tables and columns, which `migrations` then creates.
Any other change needs a new format version and a migration to it.

The ledger holds what files said and nothing that is worked out from it. Overlaps, trading days and
hashes belong to models, which can be rebuilt.
"""

from shikomi.inputs import INPUTS

# These come after `has_time`, where a migration from format 1 puts them.
_ADDED_LAST = ("expires_on",)

TABLES = {
    # One row per reading of some bytes. Rows stay for good, so a file_id is never used twice.
    "files": {
        "file_id": "integer",
        "input": "varchar",
        "file": "varchar",
        "sha256": "varchar",
        # JSON: the stamp of the code that read it, and the settings.
        "read_with": "varchar",
        # pending, then loaded, then replaced or forgotten. Only the rows of `loaded` count.
        "status": "varchar",
        # Both in UTC. Of two files, the newer is the one modified later.
        "modified_at": "timestamp",
        "loaded_at": "timestamp",
        "rows_loaded": "bigint",
        "rows_rejected": "bigint",
        "rows_skipped": "bigint",
        "first_date": "date",
        "last_date": "date",
        # JSON: format, encoding, delimiter, columns, headers and remarks. Format 1 has
        # sentences in English under `notes` in place of the remarks.
        "details": "varchar",
        "rows_left_out": "bigint",
        # How often its rows were amended after it had left the folder.
        "revision": "integer",
    },
    # The names under which loaded files stand, or last stood, in the data folder.
    "paths": {
        "file": "varchar",
        "file_id": "integer",
        # Size, times and inode. While they stay the same, the file is not hashed again.
        "signature": "varchar",
        "is_present": "boolean",
        # The file that stood under this name before.
        "replaced_file_id": "integer",
        # In UTC, and null for sales. The bytes of other inputs are as new as their newest copy.
        "modified_at": "timestamp",
    },
    # The files that the last load passed over, with the reason in English and as a note.
    "ignored": {"file": "varchar", "reason": "varchar", "code": "varchar", "params": "varchar"},
    # One row. `replaced_path` is the data folder before it, if none of its files came along.
    "folder": {"path": "varchar", "replaced_path": "varchar"},
    "rejected": {
        "file_id": "integer",
        "line": "bigint",
        "reason": "varchar",
        "text": "varchar",
        "code": "varchar",
        "reason_ja": "varchar",
    },
    # What each sales file says of its items. `is_made` is false for tips, bags and the like.
    "sold_items": {
        "file_id": "integer",
        "item_id": "varchar",
        "name": "varchar",
        "category": "varchar",
        "is_made": "boolean",
        "first_date": "date",
        # For an item that is joined from a name and a size, the name.
        "family": "varchar",
    },
    # Every plan that was published. It cannot be rebuilt, and forecast_history shows it.
    "forecast_log": {
        "as_of": "date",
        "store_id": "varchar",
        "item_id": "varchar",
        "date": "date",
        "forecast": "double",
        "planned": "double",
        "advised": "double",
        "is_overridden": "boolean",
        "ordered": "double",
    },
    # What each method's tables rested on when they were last built.
    "method_runs": {
        "method": "varchar",
        "as_of": "date",
        "horizon_end": "date",
        "last_sold_at": "timestamp",
        "plan_policy": "varchar",
    },
    **{
        name: {"file_id": "integer", "line": "bigint"}
        | {column: kind for column, kind in spec.columns.items() if column not in _ADDED_LAST}
        | ({"has_time": "boolean"} if spec.is_timed else {})
        | spec.columns
        for name, spec in INPUTS.items()
    },
}
