"""Tasks on a Dask cluster."""

import collections
from collections.abc import Iterator
from typing import Any

from shikomi.errors import InputError
from shikomi.running.attempts import Outcome, Task
from shikomi.running.threads import attempt_on_dask_worker

_CONNECT_SECONDS = 3
_WORKER_WAIT_SECONDS = 60
_TASKS_PER_THREAD = 4


def connect(address: str) -> Any:
    """A client of the scheduler at `address`, or an error that says what to do."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "scheduler is set, but Dask is not installed. Install Shikomi with its `dask` extra."
        ) from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(
            f"No Dask scheduler answered at {address} within {_CONNECT_SECONDS} s. "
            "Start one with `dask scheduler`, or leave out the scheduler setting."
        ) from None


def execute(tasks: Iterator[Task], address: str) -> Iterator[Outcome]:
    """The outcome of each task, in order, with a few tasks per worker thread under way."""
    with connect(address) as client:
        window = _TASKS_PER_THREAD * _wait_for_threads(client, address)
        under_way: collections.deque[Any] = collections.deque()
        for task in tasks:
            # The rows travel inside the task, so the scheduler can repeat it if a worker dies.
            under_way.append(client.submit(attempt_on_dask_worker, task, pure=False))
            if len(under_way) >= window:
                yield _result(under_way.popleft(), client, address)
        while under_way:
            yield _result(under_way.popleft(), client, address)


def _result(future: Any, client: Any, address: str) -> Outcome:
    while True:
        try:
            return future.result(timeout=_WORKER_WAIT_SECONDS)
        except TimeoutError:
            _wait_for_threads(client, address)


def _wait_for_threads(client: Any, address: str) -> int:
    try:
        client.wait_for_workers(1, timeout=_WORKER_WAIT_SECONDS)
    except TimeoutError:
        raise InputError(
            f"The Dask scheduler at {address} has had no worker for {_WORKER_WAIT_SECONDS} s. "
            f"Start one with `dask worker {address}`."
        ) from None
    return max(1, sum(client.nthreads().values()))
