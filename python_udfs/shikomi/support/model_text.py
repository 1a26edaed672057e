"""Models as JSON, the form in which they are stored."""

import json
from typing import Any

import pyarrow as pa


def to_json(value: Any) -> str:
    """A model or settings as JSON. NumPy arrays become lists, and dates text."""
    return json.dumps(
        value, sort_keys=True, default=lambda v: v.tolist() if hasattr(v, "tolist") else str(v)
    )


def decode(models: pa.Table) -> Any:
    """The model in the first row of a table of stored models, or None."""
    text = models["model"][0].as_py() if models.num_rows else None
    return json.loads(text) if text else None
