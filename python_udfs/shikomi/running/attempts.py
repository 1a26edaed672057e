"""One unit's work under a time limit, with a fallback and a note where it fails."""

import ctypes
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from shikomi.errors import InputError


@dataclass(frozen=True)
class Task:
    """A call for one unit. It is sent to a worker, so its functions must be importable."""

    key: tuple[Any, ...]
    function: Callable[..., Any]
    fallback: Callable[..., Any] | None
    args: tuple[Any, ...]
    kwargs: dict[str, Any]
    time_limit: float


@dataclass(frozen=True)
class Outcome:
    """What a task gave. `note` says why it is the fallback's result, or why there is none."""

    key: tuple[Any, ...]
    result: Any
    note: str | None


class _Abandoned(BaseException):
    """Ends a thread whose time is up. No `except Exception` in a library can swallow it."""


def attempt(task: Task) -> Outcome:
    """Runs a task. Only bad input raises: one unit's failure must not stop the others."""
    failures: list[str] = []
    for function in filter(None, (task.function, task.fallback)):
        try:
            result = _within_limit(function, task)
        except InputError:
            raise
        except Exception as error:
            failures.append(f"{function.__name__} failed ({type(error).__name__}: {error})")
        else:
            note = f"{failures[0]}; {function.__name__} was used instead." if failures else None
            return Outcome(task.key, result, note)
    return Outcome(task.key, None, "; ".join(failures) + "; there is no result.")


def _within_limit(function: Callable[..., Any], task: Task) -> Any:
    # Signals reach the main thread only, and neither dbt nor Dask runs tasks there.
    results: list[Any] = []
    errors: list[BaseException] = []

    def call() -> None:
        try:
            results.append(function(*task.args, **task.kwargs))
        except BaseException as error:
            errors.append(error)

    thread = threading.Thread(target=call, daemon=True)
    thread.start()
    thread.join(task.time_limit)
    if thread.is_alive():
        ctypes.pythonapi.PyThreadState_SetAsyncExc(
            ctypes.c_ulong(thread.ident or 0), ctypes.py_object(_Abandoned)
        )
        raise TimeoutError(f"over fit_time_limit_seconds, {task.time_limit:g} s")
    if errors:
        raise errors[0]
    return results[0]
