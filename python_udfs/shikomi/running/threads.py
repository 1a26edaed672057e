"""Runs a task with BLAS on one thread, as the pool does, so that results are equal everywhere."""

import functools
import threading

from threadpoolctl import ThreadpoolController

from shikomi.running.attempts import Outcome, Task, attempt

# dbt may build several models at once, and the limit on BLAS holds for the whole process.
_in_this_process = threading.Lock()


def attempt_here(task: Task) -> Outcome:
    with _in_this_process, _thread_pools().limit(limits=1):
        return attempt(task)


def attempt_on_dask_worker(task: Task) -> Outcome:
    """Keeps the worker's BLAS to one thread for good. Lifting the limit after a task would lift it
    for the tasks on the worker's other threads too.
    """
    with _in_this_process:
        _thread_pools().limit(limits=1)
    return attempt(task)


@functools.cache
def _thread_pools() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401 (the controller sees only libraries that are loaded)

    return ThreadpoolController()
