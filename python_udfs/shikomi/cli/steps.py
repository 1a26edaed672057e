"""Follows a build through dbt's events, and says which step it is on."""

import contextlib
import sys
import threading
from collections.abc import Iterator
from typing import Any

_SECONDS_BETWEEN_LINES = 5
_PUBLISHING = "Shikomi is publishing"
_NOT_PUBLISHED = "Shikomi did not publish"


class Steps:
    """A callback for dbt's events. `refusals` holds the hook's reasons for not publishing."""

    def __init__(self) -> None:
        self.current = "Reading the dbt project"
        self.refusals: list[str] = []

    def __call__(self, event: Any) -> None:
        name, data = event.info.name, event.data
        if name == "LogStartLine":
            node = data.node_info
            verb = "Testing" if node.resource_type == "test" else "Building"
            self.current = f"[{data.index}/{data.total}] {verb} {node.node_name[:70]}"
        elif name == "JinjaLogInfo" and data.msg.startswith(_PUBLISHING):
            self.current = "Publishing the tables and the report"
        elif name == "JinjaLogInfo" and data.msg.startswith(_NOT_PUBLISHED):
            self.refusals.append(data.msg)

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
