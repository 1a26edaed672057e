"""What some tests need from outside the locked environment: a browser, git, the package index."""

import os
import shutil

import pytest


def lacking(reason):
    """Skips the test, or fails it where SHIKOMI_NO_SKIPS is set, as it is in CI."""
    (pytest.fail if os.environ.get("SHIKOMI_NO_SKIPS") else pytest.skip)(reason)


def program(*names):
    """The path of the first of these programs on PATH."""
    found = next(filter(None, map(shutil.which, names)), None)
    return found or lacking(f"{names[0]} is not on PATH")
