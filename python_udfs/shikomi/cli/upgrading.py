"""What a run does first when other code, or the same code in another place, made the last one."""

import hashlib
import shutil
from collections.abc import Sequence
from pathlib import Path

from shikomi import METHODS, libraries
from shikomi.cli.invoking import PARSE_CACHE, project_dir
from shikomi.warehouse import TABLES

_STAMP = ".last_code"
_PROJECT = (
    "dbt_project.yml",
    "profiles.yml",
    "macros/**/*",
    "models/**/*",
    "seeds/*",
    "tests/dbt/*",
)


def code_files() -> list[Path]:
    """Every file of the dbt project and of the Python package."""
    package = Path(__file__).resolve().parents[1]
    files = {path for pattern in _PROJECT for path in project_dir().glob(pattern)}
    files |= {path for path in package.rglob("*") if "__pycache__" not in path.parts}
    return sorted(path for path in files if path.is_file())


def is_same_code(out_dir: Path) -> bool:
    """Whether this code, in this place, made the last run that published."""
    stamp = out_dir / _STAMP
    return stamp.is_file() and stamp.read_bytes() == _digest()


def prepare(out_dir: Path, methods: Sequence[str]) -> list[str]:
    """The methods to build after an upgrade. They include all that have published tables, so that
    none is published again in an older form.
    """
    # dbt's parse cache holds the project's absolute paths, so it has a stamp of its own.
    cache = out_dir / PARSE_CACHE
    if not is_same_code(cache):
        shutil.rmtree(cache, ignore_errors=True)
        cache.mkdir()
        remember(cache)
    published = {path.stem for path in (out_dir / TABLES).glob("*.parquet")}
    marts = project_dir() / "models/marts"
    return [
        method
        for method in METHODS
        if method in methods or published & {path.stem for path in marts.glob(f"{method}/*.sql")}
    ]


def remember(out_dir: Path) -> None:
    """Call when a run has published."""
    (out_dir / _STAMP).write_bytes(_digest())


def _digest() -> bytes:
    digest = hashlib.sha256(ascii([project_dir(), libraries.versions(libraries.ALL)]).encode())
    for path in code_files():
        digest.update(path.read_bytes())
    return digest.digest()
