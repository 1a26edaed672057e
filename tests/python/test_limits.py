"""Inputs and signals that could cost all memory, or leave something behind."""

import contextlib
import signal
import subprocess
import sys
import time
import zipfile

import psutil
import pyarrow as pa
import pytest

from shikomi import decisions
from shikomi.errors import InputError
from shikomi.reading import delimited
from shop import Shop

# Says when it is under way, and then waits to be stopped.
SLOW_CHECK = """
import sys, time
from shikomi import cli
from shikomi.reading import formats

formats.sheets = lambda *_: (print("reading", flush=True), time.sleep(600))
sys.exit(cli.start())
"""
IDLE_POOL = """
import os, time
from shikomi.running import pool
from shikomi.settings import RunSettings

print(*set(pool._map(lambda _: os.getpid(), range(8), RunSettings(workers=2))), flush=True)
time.sleep(600)
"""


def chain(levels):
    names = [f"part {level}" for level in range(levels + 1)]
    recipes = {"item_id": names[:-1], "component_id": names[1:], "quantity": [1.0] * levels}
    return pa.table(recipes | {"file": ["recipes.csv"] * levels, "line": range(2, levels + 2)})


def test_a_recipe_beyond_the_stated_depth_is_refused_with_its_line():
    costs = pa.table({"component_id": ["part 100"], "cost": [2.0]})
    assert decisions.expand_recipes(chain(100), costs).num_rows == 100 * 101 // 2
    with pytest.raises(InputError, match=r"recipes.csv line 4901: .* more than 100 levels"):
        decisions.expand_recipes(chain(5000), costs)


def test_empty_lines_are_counted_and_never_become_rows(tmp_path, monkeypatch):
    regular, sizes = delimited._regular, []
    monkeypatch.setattr(
        delimited,
        "_regular",
        lambda chunk, *rest: sizes.append(len(chunk)) or regular(chunk, *rest),
    )
    shop, gap = Shop(tmp_path), [""] * 100_000
    rows = ['A,2025-03-01,1,"two\n\n\nparts"', *gap, "B,2025-03-01,2,", *gap, "C,2025-03-01,4,"]
    shop.write("sales.csv", "item_id,sold_at,quantity,remark", *rows)
    assert shop.load().rows("stg_sales", "line, quantity") == [(2, 1), (100_006, 2), (200_007, 4)]
    assert shop.rows("load_log", "rows_skipped") == [(200_000,)]
    assert max(sizes) < 200


def test_a_request_to_stop_removes_what_was_unpacked(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "sales.zip", "w") as archive:
        archive.writestr("a.csv", "item_id,sold_at,quantity\nA,2025-03-01,1\n")
    (scratch := tmp_path / ".scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(scratch))
    command = [sys.executable, "-c", SLOW_CHECK, "check", tmp_path]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as check:
        assert check.stdout.readline() == b"reading\n"
        assert len(list(scratch.iterdir())) == 1
        check.send_signal(signal.SIGTERM)
    assert list(scratch.iterdir()) == []


def test_workers_end_with_a_run_that_is_killed():
    with subprocess.Popen([sys.executable, "-c", IDLE_POOL], stdout=subprocess.PIPE) as run:
        workers = [psutil.Process(int(pid)) for pid in run.stdout.readline().split()]
        run.kill()

    def is_alive(worker):
        with contextlib.suppress(psutil.NoSuchProcess):
            return worker.status() != psutil.STATUS_ZOMBIE
        return False

    # Left alone, a worker would idle for five minutes.
    for _ in range(600):
        if not any(map(is_alive, workers)):
            break
        time.sleep(0.1)
    assert workers
    assert not any(map(is_alive, workers))
