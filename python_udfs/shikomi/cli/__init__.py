"""The `shikomi` command: a thin wrapper around dbt."""

import argparse
import gc
import signal
import sys
from collections.abc import Sequence

from shikomi import __version__
from shikomi.cli import files, report, run
from shikomi.errors import InputError, PublishingError


def start() -> int:
    """Runs the command line as a process of its own."""
    # A scheduler's request to stop takes the way of Ctrl-C, which removes temporary files.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # dbt makes millions of small objects. Python would search them for cycles far too often, and
    # once more as it exits.
    gc.set_threshold(50_000)
    try:
        return main()
    finally:
        gc.freeze()


def main(argv: Sequence[str] | None = None) -> int:
    """Runs a command. Returns 0 when done, 1 if a build or test failed, 2 for bad input."""
    parser = argparse.ArgumentParser(
        prog="shikomi", description="Turns till exports into forecasts and a production plan."
    )
    parser.add_argument("--version", action="version", version=f"shikomi {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (run, files, report):
        module.add_commands(commands)
    args = parser.parse_args(argv)
    try:
        return args.handle(args)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except PublishingError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Stopped. Run the command again to finish.", file=sys.stderr)
        return 130
