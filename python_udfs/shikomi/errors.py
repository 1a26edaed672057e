"""The error that users can mend themselves."""

import difflib
from collections.abc import Iterable


class InputError(Exception):
    """Bad input or usage. The message names the place, the cause and the cure."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the closest known word, or nothing where none is close."""
    close = difflib.get_close_matches(word, list(known), n=1)
    return f" Did you mean {close[0]}?" if close else ""
