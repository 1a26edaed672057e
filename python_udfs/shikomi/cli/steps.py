"""Follows a build through dbt's events, and says which step it is on."""

import contextlib
import sys
import threading
from collections.abc import Iterator
from typing import Any

_SECONDS_BETWEEN_LINES = 5


class Steps:
    """A callback for dbt's events."""

    def __init__(self) -> None:
        self.current = "Reading the dbt project"
        self._is_last = False

    def __call__(self, event: Any) -> None:
        name, data = event.info.name, event.data
        if name == "LogStartLine":
            node = data.node_info
            verb = "Testing" if node.resource_type == "test" else "Building"
            self.current = f"[{data.index}/{data.total}] {verb} {node.node_name[:70]}"
            self._is_last = data.index == data.total
        elif name == "NodeFinished" and self._is_last:
            self.current = "Publishing the tables and the report"

    @contextlib.contextmanager
    def shown(self, every: float = _SECONDS_BETWEEN_LINES) -> Iterator[None]:
        """Prints the current step now and then, so a long one is named and quick ones are not."""
        ended = threading.Event()

        def watch() -> None:
            last = None
            while not ended.wait(every):
                if self.current != last:
                    last = self.current
                    print(last, file=sys.stderr, flush=True)

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            ended.set()
            watcher.join()
