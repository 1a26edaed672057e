"""Everything that decides whether a stored result is still good. There are four mechanisms:

- `nodes`: which of dbt's models and tests are due, from the manifest and the `causes`.
- `rows`: which rows of a model can stay, by their fingerprints. SQL models do the same through the
  materialization `fingerprinted`.
- `fits`: which stored models can go on scoring.
- `published`: which published files already hold what the warehouse does.

The first three start again when the one stamp of the `code` changes, and so does the ledger's
reading of the files.
"""
