"""A checksum of the Python code behind a fit."""

import functools
import hashlib
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from shikomi import libraries

_PACKAGE = Path(__file__).resolve().parents[1]
_IMPORT = re.compile(rb"from shikomi\.(\w+)|from shikomi import ([\w, ]+)")


def checksum(function: Callable[..., Any]) -> str:
    """Covers the function's package, the parts of Shikomi that it imports, and the libraries."""
    return _checksum(function.__module__)


@functools.cache
def _checksum(module: str) -> str:
    top, _, rest = module.partition(".")
    own_file = getattr(sys.modules.get(module), "__file__", None)
    if top == "shikomi":
        files = _with_imports(rest.partition(".")[0])
    else:
        files = [Path(own_file)] if own_file else []
    digest = hashlib.sha256(ascii(libraries.versions(libraries.FITTING)).encode())
    for path in files:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _with_imports(part: str) -> list[Path]:
    parts, files = [part], []
    # The loop also visits the parts that it appends.
    for name in parts:
        for path in [*_PACKAGE.glob(f"{name}.py"), *_PACKAGE.glob(f"{name}/**/*.py")]:
            files.append(path)
            for match in _IMPORT.finditer(path.read_bytes()):
                imported = re.findall(r"\w+", (match[1] or match[2]).decode())
                parts.extend(set(imported) - set(parts))
    return sorted(files)
