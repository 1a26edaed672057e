"""Options and checks that several commands share."""

import argparse
import contextlib
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import filelock

from shikomi.errors import InputError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def add_set_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="override a setting (repeatable)",
    )


def overrides(args: argparse.Namespace) -> dict[str, str]:
    """The settings given with --set."""
    for pair in args.set:
        if "=" not in pair:
            raise InputError(f'--set "{pair}" has no value. Write --set KEY=VALUE.')
    return dict(pair.split("=", 1) for pair in args.set)


def say(text: str) -> None:
    """Prints to any output. What its encoding lacks is escaped, and a closed pipe gets no more."""
    encoding = sys.stdout.encoding or "utf-8"
    try:
        print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    except BrokenPipeError:
        # Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def data_folder(path: Path) -> Path:
    """`path`, if it is a folder."""
    if not path.is_dir():
        raise InputError(f"{path} is not a folder. Name the folder that holds your sales files.")
    return path


@contextlib.contextmanager
def locked(out_dir: Path) -> Iterator[None]:
    """Holds the output folder for one command. The lock ends with the process that has it."""
    lock = filelock.FileLock(out_dir / ".lock", timeout=0)
    try:
        out_dir.mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except filelock.Timeout:
        raise InputError(f"Another run is using {out_dir}. Try again when it has ended.") from None
    except OSError as error:
        raise InputError(f"{out_dir}: {error.strerror}. Give --out a writable folder.") from None
    try:
        yield
    finally:
        lock.release()


def opened(warehouse: Path) -> "DuckDBPyConnection":
    """A connection to the warehouse. Close it before dbt opens its own."""
    import duckdb

    try:
        return duckdb.connect(warehouse, config={"checkpoint_threshold": "1GB"})
    except duckdb.IOException as error:
        raise InputError(f"{warehouse} cannot be opened. Close what is using it. {error}") from None
