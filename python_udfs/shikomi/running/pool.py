"""The local pool of worker processes, which joblib keeps alive from one model to the next."""

import contextlib
import importlib
import os
import tempfile
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import filelock

from shikomi.running.attempts import Outcome, Task, attempt
from shikomi.settings import RunSettings

_SLOW_IMPORTS = ("lightgbm", "scipy.optimize")
# The imports cost memory in each worker, and a small chain has work for few.
_EARLY_WORKERS = 4

_started = threading.Event()


def size(settings: RunSettings) -> int:
    import joblib

    return settings.workers or joblib.cpu_count()


def is_started() -> bool:
    return _started.is_set()


def start_early(settings: RunSettings) -> None:
    """Starts workers and their slowest imports in the background, while dbt is starting."""

    def start() -> None:
        import joblib

        # dbt keeps a core to itself, so the workers take turns on the others.
        turns = max(joblib.cpu_count() - 1, 1)
        workers = range(min(size(settings), _EARLY_WORKERS))
        # Whatever is wrong will be met again, and reported, by the first real task.
        with contextlib.suppress(Exception), tempfile.TemporaryDirectory() as folder:
            list(_map(_load, [Path(folder, str(at % turns)) for at in workers], settings))

    if not is_started() and not settings.scheduler and size(settings) > 1:
        _started.set()
        threading.Thread(target=start).start()


def execute(tasks: Iterator[Task], settings: RunSettings) -> Iterator[Outcome]:
    """The outcome of each task, in order."""
    _started.set()
    return _map(attempt, tasks, settings)


def _map(function: Callable[[Any], Any], items: Iterable[Any], settings: RunSettings) -> Any:
    import joblib

    # joblib replaces a worker that has grown large. No task is lost, so users need not be told.
    warnings.filterwarnings("ignore", "A worker stopped while some jobs", UserWarning)
    with joblib.parallel_config("loky", inner_max_num_threads=1):
        parallel = joblib.Parallel(
            size(settings),
            return_as="generator",
            max_nbytes=None,
            initializer=_end_with,
            initargs=(os.getpid(),),
        )
        yield from parallel(map(joblib.delayed(function), items))


def _load(turn: Path) -> None:
    with filelock.FileLock(turn):
        for module in _SLOW_IMPORTS:
            importlib.import_module(module)


def _end_with(parent: int) -> None:
    """Ends this worker when its run is killed. It would otherwise idle on for five minutes."""

    def watch() -> None:
        # An orphan is given another parent. Windows does not do that, so there this never ends.
        while os.getppid() == first_parent:
            time.sleep(1)
        os._exit(1)

    # On Windows a launcher may stand between the run and its worker.
    first_parent = os.getppid() if os.name == "nt" else parent
    threading.Thread(target=watch, daemon=True).start()
