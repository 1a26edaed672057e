"""Where tasks run: in this process, in a local pool, or on a Dask cluster."""

import itertools
import time
from collections.abc import Iterator

from shikomi.running import cluster, pool, threads
from shikomi.running.attempts import Outcome, Task
from shikomi.settings import RunSettings

# A pool takes about this long to start, so less work than that is done without one.
_POOL_START_SECONDS = 4.0
_LONG_TASK_ROWS = 100_000


def execute(tasks: Iterator[Task], total: int, settings: RunSettings) -> Iterator[Outcome]:
    """The outcome of each task, in order. Tasks are drawn only as workers become free."""
    if total == 0:
        return
    if settings.scheduler:
        yield from cluster.execute(tasks, settings.scheduler)
        return

    started = time.monotonic()
    for done, task in enumerate(tasks):
        seconds_left = (time.monotonic() - started) / max(done, 1) * (total - done)
        is_long = seconds_left > _POOL_START_SECONDS if done else _rows(task) >= _LONG_TASK_ROWS
        if pool.size(settings) > 1 and (pool.is_started() or (is_long and total - done > 1)):
            yield from pool.execute(itertools.chain([task], tasks), settings)
            return
        yield threads.attempt_here(task)


def _rows(task: Task) -> int:
    return len(task.args[0])
