"""Tells when a run would only repeat the last one, so that a frequent schedule costs nothing."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from shikomi import libraries
from shikomi.cli import upgrading
from shikomi.reading import folder
from shikomi.warehouse import PUBLISHED, REPORT, TABLES, WAREHOUSE, WORKBOOK

_STAMP = ".last_run"


def causes(data_dir: Path, methods: Sequence[str], values: Mapping[str, Any]) -> str:
    """All that the results of a run depend on.

    Take it before the build. That reads the files seconds later, so even coarse file times show
    a change that it missed.
    """
    found = folder.scan(data_dir)
    files = [*(file.path.resolve() for file in found.files), *upgrading.code_files()]
    versions = libraries.versions(libraries.ALL)
    names = [file.name for file in found.files]
    return repr([_signatures(files), names, found.ignored, versions, sorted(methods), values])


def is_repeat(out_dir: Path, causes: str) -> bool:
    """Whether the last run had these causes, and nothing has touched its results since."""
    stamp = out_dir / _STAMP
    return stamp.is_file() and stamp.read_bytes() == _digest(out_dir, causes)


def remember(out_dir: Path, causes: str) -> None:
    """Call when a run has published and the warehouse is closed."""
    (out_dir / _STAMP).write_bytes(_digest(out_dir, causes))


def _digest(out_dir: Path, causes: str) -> bytes:
    patterns = (f"{WAREHOUSE}*", PUBLISHED, REPORT, WORKBOOK, f"{TABLES}/*")
    results = _signatures(path for pattern in patterns for path in out_dir.resolve().glob(pattern))
    return hashlib.sha256(ascii([causes, results]).encode()).digest()


def _signatures(paths: Iterable[Path]) -> list[tuple[Path, str]]:
    return [(path, folder.signature(path)) for path in sorted(paths) if path.is_file()]
