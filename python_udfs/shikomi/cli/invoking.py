"""Runs `dbt build` in this process, and turns its results into messages."""

import contextlib
import hashlib
import json
import os
import shutil
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from shikomi.cli.steps import Steps
from shikomi.errors import BrokenInstallError, InputError, PublishingError
from shikomi.freshness import code
from shikomi.loading.project_settings import OVERRIDES

LOG = Path("logs/dbt.log")

_PARSE_CACHE = ".dbt"


@dataclass(frozen=True)
class Build:
    """The message of each model or test that failed."""

    failures: list[str]
    is_out_of_memory: bool = False


def build(
    data_dir: Path,
    out_dir: Path,
    overrides: Mapping[str, str],
    selection: Sequence[str],
    threads: int,
) -> Build:
    """Builds and tests what dbt's arguments in `selection` name. dbt's last hook publishes.

    Raises InputError where a model refused its input.
    """
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    out_dir, project = out_dir.resolve(), str(code.project_dir())
    arguments = [
        *("build", *selection, "--exclude-resource-type", "unit_test"),
        *("--project-dir", project, "--profiles-dir", project, "--threads", str(threads)),
        *("--target-path", str(_parse_cache(out_dir)), "--log-path", str(out_dir / LOG.parent)),
        *("--log-level", "none", "--log-level-file", "info", "--no-use-colors-file"),
        # Failing fast would break off the models beside the one that failed.
        *("--no-write-json", "--fail-fast" if threads == 1 else "--no-fail-fast"),
    ]
    steps, errors = Steps(), _Errors()
    try:
        with _environment(data_dir.resolve(), out_dir, overrides), steps.shown():
            outcome = dbtRunner(callbacks=[steps, errors]).invoke(arguments)
    finally:
        # dbt would hold the warehouse's file lock until the process ends.
        DuckDBConnectionManager.close_all_connections()
    if isinstance(outcome.exception, InputError | PublishingError | KeyboardInterrupt):
        raise outcome.exception
    if outcome.exception is not None:
        return Build([str(outcome.exception)])
    if bad_input := errors.first(InputError):
        raise bad_input
    broken = errors.first(BrokenInstallError)
    failed = [result for result in outcome.result if result.status in ("error", "fail")]
    failures = [f"{result.node.name} failed: {broken or result.message}" for result in failed]
    is_out_of_memory = bool(failed and errors.first(duckdb.OutOfMemoryException))
    return Build(failures, is_out_of_memory)


class _Errors:
    """A callback for dbt's events that keeps the exceptions with which nodes failed.

    dbt's results have only their text. But dbt fires an event while it handles each exception, and
    at that moment the exception itself is at hand, with those that led to it.
    """

    def __init__(self) -> None:
        self._caught: list[BaseException] = []

    def __call__(self, event: Any) -> None:
        if event.info.name in ("CatchableExceptionOnRun", "GenericExceptionOnRun"):
            error = sys.exception()
            while error is not None:
                self._caught.append(error)
                error = error.__context__

    def first(self, kind: type[BaseException]) -> BaseException | None:
        return next((error for error in self._caught if isinstance(error, kind)), None)


def _parse_cache(out_dir: Path) -> Path:
    """dbt's cache holds the project's absolute paths, so each code and place has a new one."""
    name = hashlib.sha256(ascii([code.stamp(), code.project_dir()]).encode()).hexdigest()[:16]
    cache = out_dir / _PARSE_CACHE / name
    if not cache.is_dir():
        shutil.rmtree(cache.parent, ignore_errors=True)
    return cache


@contextlib.contextmanager
def _environment(data_dir: Path, out_dir: Path, overrides: Mapping[str, str]) -> Iterator[None]:
    """Names the folders, and hides DBT_TARGET and its like, which are meant for other projects."""
    before = dict(os.environ)
    for name in before:
        if name.startswith("DBT_"):
            del os.environ[name]
    os.environ.update(SHIKOMI_DATA=str(data_dir), SHIKOMI_OUT=str(out_dir))
    os.environ[OVERRIDES] = json.dumps(overrides)
    try:
        yield
    finally:
        for name in set(os.environ) - set(before):
            del os.environ[name]
        os.environ.update(before)
