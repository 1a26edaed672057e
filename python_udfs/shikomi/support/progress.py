"""Progress of long steps, on standard error."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

Step = TypeVar("Step")

_SECONDS_BETWEEN_LINES = 10


def reported(steps: Iterable[Step], label: str, total: int) -> Iterator[Step]:
    """Yields `steps`, and says now and then how many are done. Quick work stays silent."""
    started = last_line = time.monotonic()
    for done, step in enumerate(steps, start=1):
        yield step
        now = time.monotonic()
        if now - last_line >= _SECONDS_BETWEEN_LINES and done < total:
            left = (now - started) / done * (total - done)
            print(f"  {label}: {done:,} of {total:,}, about {left:.0f} s left", file=sys.stderr)
            last_line = now
