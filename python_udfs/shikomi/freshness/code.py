"""The one stamp of the code: the Python package, the dbt project and the libraries."""

import functools
import hashlib
import importlib.metadata
import sys
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_PROJECT_FILES = ("dbt_project.yml", "macros/**/*", "models/**/*", "seeds/*", "tests/dbt/*")
# A new release of one of these can change what is read, fitted or stored.
_LIBRARIES = (
    *("dbt-core", "dbt-duckdb", "duckdb", "holidays", "pyarrow", "python-calamine"),
    *("lightgbm", "numpy", "prophet", "scikit-learn", "scipy"),
)


def project_dir() -> Path:
    """The dbt project: inside the package in a wheel, around it in a checkout."""
    return _PACKAGE / "project" if (_PACKAGE / "project").is_dir() else _PACKAGE.parents[1]


def stamp() -> str:
    """Changes when any file of Shikomi does. It is the same wherever Shikomi is installed."""
    return _stamp(_PACKAGE, _running_project())


def _running_project() -> Path:
    """Plain dbt may run another copy of the project than the package's own, with a user's edits."""
    flags = sys.modules.get("dbt.flags")
    root = Path(getattr(flags and flags.get_flags(), "PROJECT_DIR", None) or project_dir())
    copies = (root / "dbt_packages/shikomi", root)
    return next(
        (copy for copy in copies if (copy / "models/loading/ledger.py").is_file()), project_dir()
    )


@functools.cache
def _stamp(package: Path, project: Path) -> str:
    files = {
        path.relative_to(folder).as_posix(): path
        for folder, patterns in ((package, ["**/*"]), (project, _PROJECT_FILES))
        for pattern in patterns
        for path in folder.glob(pattern)
    }
    digest = hashlib.sha256(ascii([*map(importlib.metadata.version, _LIBRARIES)]).encode())
    for name, path in sorted(files.items()):
        if path.is_file() and not name.startswith("project/") and "__pycache__" not in name:
            digest.update(name.encode() + path.read_bytes())
    return digest.hexdigest()[:16]
