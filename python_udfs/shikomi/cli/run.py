"""`shikomi run` and `shikomi demo`."""

import argparse
import datetime as dt
import sys
from pathlib import Path
from typing import Any

from shikomi import METHODS, settings
from shikomi.cli import options
from shikomi.errors import InputError, suggestion


def add_commands(commands: Any) -> None:
    run = commands.add_parser("run", help="load what is new, build, test and publish")
    run.add_argument("data", type=Path, metavar="DATA", help="folder of input files")
    run.add_argument("--out", type=Path, required=True, metavar="DIR", help="folder for results")
    _add_build_options(run)
    run.set_defaults(handle=_run)

    demo = commands.add_parser("demo", help="simulate a small chain and build everything")
    demo.add_argument("--data", type=Path, default=Path("demo/data"), help="default: %(default)s")
    demo.add_argument("--out", type=Path, default=Path("demo/out"), help="default: %(default)s")
    _add_build_options(demo)
    demo.set_defaults(handle=_demo)


def _add_build_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--only", metavar="METHODS", help=f"some of {','.join(METHODS)}")
    options.add_set_option(parser)
    parser.add_argument("--retrain", action="store_true", help="refit every stored model")
    parser.add_argument(
        "--full-refresh", action="store_true", help="rebuild and refit all from the loaded rows"
    )
    parser.add_argument("--workers", metavar="N", help="processes that fit at once")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="fit on a Dask cluster")


def _demo(args: argparse.Namespace) -> int:
    from shikomi import demo

    print(f"Simulating a small chain in {args.data}", file=sys.stderr)
    demo.write(args.data, language=settings.resolve(None, options.overrides(args))["language"])
    return _run(args)


def _run(args: argparse.Namespace) -> int:
    from shikomi.cli import building, invoking, summary

    methods = _methods(args.only)
    flags = {name: getattr(args, name) for name in ("retrain", "workers", "scheduler")}
    flags["retrain"] |= args.full_refresh
    overrides = options.overrides(args) | {k: str(v) for k, v in flags.items() if v}
    values = settings.resolve(options.data_folder(args.data), overrides)
    if values["scheduler"]:
        from shikomi.running import cluster

        cluster.connect(values["scheduler"]).close()
    request = building.Request(args.data, args.out, methods, values, overrides, args.full_refresh)
    with options.locked(args.out):
        started = dt.datetime.now(dt.UTC)
        build = building.refresh(request)
        if build is None:
            options.say(summary.describe_repeat(args.out))
            return 0
        if not build.failures:
            options.say(summary.describe(args.out, started))
            return 0
    print(*build.failures, sep="\n", file=sys.stderr)
    if build.is_out_of_memory:
        print("Give it more memory, as with --set memory_limit=8GB.", file=sys.stderr)
    print(f"Nothing was published. The full log is {args.out / invoking.LOG}.", file=sys.stderr)
    return 1


def _methods(only: str | None) -> list[str]:
    methods = list(METHODS) if only is None else [name.strip() for name in only.split(",")]
    for name in methods:
        if name not in METHODS:
            cure = suggestion(name, METHODS) or f" Choose from {', '.join(METHODS)}."
            raise InputError(f'--only: unknown method "{name}".{cure}')
    # The day's advice must agree with the plan and the hourly forecast that are published with it.
    needed = {*methods, *(("plan", "hourly") if "today" in methods else ())}
    return [method for method in METHODS if method in needed]
