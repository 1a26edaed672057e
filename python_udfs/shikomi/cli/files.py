"""`shikomi init`, `shikomi check` and `shikomi forget`."""

import argparse
import sys
from pathlib import Path
from typing import Any

from shikomi import settings
from shikomi.cli import options
from shikomi.errors import InputError
from shikomi.inputs import INPUTS

_SETTINGS_TEMPLATE = """\
# Settings for this data folder. Remove the # before those you need.

# country: JP              # for public holidays
# timezone: Asia/Tokyo     # for stamps in UTC
# day_starts_at: "04:00"   # if you trade past midnight
# date_order: dmy          # for dates such as 03/04/2025
# column_names:            # for headers that `shikomi check` does not recognize
#   sales:
#     item_id: PLU
# leave_out:               # for rows of sales that do not count
#   Status: [void]
"""


def add_commands(commands: Any) -> None:
    init = commands.add_parser("init", help="write an empty template of each input")
    init.add_argument("data", type=Path, metavar="DIR", help="folder for the templates")
    init.set_defaults(handle=_init)

    check = commands.add_parser("check", help="show how each file would be read")
    check.add_argument("data", type=Path, metavar="DATA", help="folder of input files")
    options.add_set_option(check)
    check.set_defaults(handle=_check)

    forget = commands.add_parser("forget", help="withdraw a loaded file's rows")
    forget.add_argument("file", type=Path, metavar="FILE", help="as load_log names it")
    forget.add_argument("--out", type=Path, required=True, metavar="DIR", help="folder of results")
    forget.set_defaults(handle=_forget)


def _init(args: argparse.Namespace) -> int:
    templates = {settings.FILE_NAME: _SETTINGS_TEMPLATE} | {
        f"{name}.csv": ",".join(c for c in spec.columns if c != "attributes") + "\n"
        for name, spec in INPUTS.items()
    }
    try:
        args.data.mkdir(parents=True, exist_ok=True)
        taken = {path.name.lower().split(".")[0] for path in args.data.iterdir()}
        new = {name: text for name, text in templates.items() if name.split(".")[0] not in taken}
        for name, text in new.items():
            (args.data / name).write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(f"{args.data}: {error.strerror}. Name a writable folder.") from None
    options.say(f"Wrote {len(new)} templates to {args.data}. Only sales is required.")
    options.say(
        f"Fill in sales.csv, or put till exports under sales/. Then: shikomi check {args.data}"
    )
    return 0


def _check(args: argparse.Namespace) -> int:
    from shikomi.reading import checking, folder, rules
    from shikomi.reading.blocks import Options

    values = settings.resolve(options.data_folder(args.data), options.overrides(args))
    found = folder.scan(args.data)
    refusals, reading_options = [], Options.of(values)
    headers: dict[str, set[str]] = {name: set() for name in INPUTS}
    for file in found.files:
        try:
            reading, description = checking.describe(file, reading_options)
        except InputError as refusal:
            refusals.append(str(refusal))
        else:
            if reading.rows_loaded:
                headers[file.input] |= {*reading.headers, *file.folder_values}
            options.say(description)
    if not headers["sales"] and not refusals:
        raise found.no_sales(args.data)
    for name, reason in found.ignored.items():
        options.say(f"{name}: not read. {reason.text}")
    if refusals:
        raise InputError("\n".join(refusals))
    rules.check_settings(reading_options, headers.__getitem__)
    return 0


def _forget(args: argparse.Namespace) -> int:
    from shikomi import loading, warehouse

    path = args.out / warehouse.WAREHOUSE
    if not path.is_file():
        raise InputError(f"{args.out} holds no warehouse. Give --out the folder of an earlier run.")
    with options.locked(args.out), options.opened(path) as connection:
        dropped = loading.forget(connection, args.file.as_posix())
    names = ", ".join(sorted({entry.file for entry in dropped}))
    options.say(f"Forgot {names}. The next run publishes the tables without these rows.")
    for entry in dropped:
        if entry.is_present:
            warning = "If it is still in the data folder, move it out or it will be loaded again."
            print(f"{entry.file}: {warning}", file=sys.stderr)
    return 0
