"""Where tasks run: in this process, in a local pool, or on a Dask cluster."""

import functools
import itertools
import time
from collections.abc import Iterator

from threadpoolctl import ThreadpoolController

from shikomi.running.attempts import Outcome, Task, attempt
from shikomi.settings import RunSettings

# A pool takes about this long to start, so less work than that is done without one.
_POOL_START_SECONDS = 4.0
_IMPORT_SECONDS = 2.0
_LONG_TASK_ROWS = 100_000


def execute(tasks: Iterator[Task], total: int, settings: RunSettings) -> Iterator[Outcome]:
    """The outcome of each task, in order. Tasks are drawn only as workers become free."""
    if total == 0:
        return
    if settings.scheduler:
        from shikomi.running import cluster

        yield from cluster.execute(tasks, settings.scheduler)
        return

    import joblib

    workers = settings.workers or joblib.cpu_count()
    seconds: list[float] = []
    for task in tasks:
        left = total - len(seconds)
        if workers > 1 and left > 1 and _is_worth_a_pool(task, left, seconds):
            with joblib.parallel_config("loky", inner_max_num_threads=1):
                pool = joblib.Parallel(workers, return_as="generator", max_nbytes=None)
                yield from pool(map(joblib.delayed(attempt), itertools.chain([task], tasks)))
            return
        started = time.monotonic()
        outcome = attempt_on_one_thread(task)
        seconds.append(time.monotonic() - started)
        yield outcome


def _is_worth_a_pool(task: Task, left: int, seconds: list[float]) -> bool:
    """Judged by the quickest task so far, since the first also pays for imports."""
    if not seconds:
        return len(task.args[0]) >= _LONG_TASK_ROWS
    is_known = len(seconds) > 1 or seconds[0] > _IMPORT_SECONDS
    return is_known and min(seconds) * left > _POOL_START_SECONDS


def attempt_on_one_thread(task: Task) -> Outcome:
    """Keeps BLAS to one thread, as in the pool, so that results do not depend on the place."""
    with _thread_pools().limit(limits=1):
        return attempt(task)


@functools.cache
def _thread_pools() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401 (the controller sees only libraries that are loaded)

    return ThreadpoolController()
