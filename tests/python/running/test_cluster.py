"""A real Dask scheduler and two worker processes, all on loopback."""

import contextlib
import json
import socket
import subprocess
import sys
import time

import pandas as pd
import pytest
from distributed import Client

from driving import query, shikomi

LOOPBACK = "127.0.0.1"
TIMES_OF_LOADING = ["modified_at", "loaded_at"]


@contextlib.contextmanager
def started(*arguments, **options):
    process = subprocess.Popen([sys.executable, "-m", *map(str, arguments)], **options)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def wait_until(find, process):
    """Until something is found, for as long as the process that should bring it lives."""
    while not (found := find()):
        assert process.poll() is None
        time.sleep(0.02)
    return found


@pytest.fixture
def cluster(tmp_path):
    """A client, and the workers by name."""
    card = tmp_path / "scheduler.json"
    places = ("--host", LOOPBACK, "--no-dashboard", "--dashboard-address", f"{LOOPBACK}:0")
    with contextlib.ExitStack() as stack:
        scheduler = stack.enter_context(
            started("dask", "scheduler", *places, "--port", 0, "--scheduler-file", card)
        )
        wait_until(lambda: card.exists() and card.read_text().endswith("}"), scheduler)
        address = json.loads(card.read_text())["address"]
        options = ("--no-nanny", "--nthreads", 1, "--local-directory", tmp_path)
        workers = {
            name: stack.enter_context(
                started("dask", "worker", address, *places, *options, "--name", name)
            )
            for name in ("first", "second")
        }
        client = stack.enter_context(Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        yield client, workers


@pytest.mark.slowest
def test_all_methods_give_the_local_tables_though_a_worker_is_killed(cluster, demo_out, tmp_path):
    client, workers = cluster
    names = {at: worker["name"] for at, worker in client.scheduler_info()["workers"].items()}

    def busy_workers():
        """Those with a task in hand, once some tasks are behind them."""
        done = client.run(lambda dask_worker: dask_worker.state.executed_count)
        return [at for at, tasks in client.processing().items() if tasks and done[at] >= 3]

    arguments = ("--out", tmp_path / "out", "--scheduler", client.scheduler.address)
    with started("shikomi", "run", demo_out.parent / "data", *arguments) as run:
        workers[names[wait_until(busy_workers, run)[0]]].kill()
        assert run.wait() == 0

    assert len(client.nthreads()) == 1
    for name in query(demo_out, "show tables")["name"]:
        local, remote = (
            query(out, f"from {name}").drop(columns=TIMES_OF_LOADING, errors="ignore")
            for out in (demo_out, tmp_path / "out")
        )
        pd.testing.assert_frame_equal(local, remote, check_exact=True, obj=name)


def test_a_scheduler_that_does_not_answer_is_named(tmp_path):
    with socket.socket() as ours:
        ours.bind((LOOPBACK, 0))
        address = f"tcp://{LOOPBACK}:{ours.getsockname()[1]}"
        result = shikomi("run", tmp_path, "--out", tmp_path / "out", "--scheduler", address)
    assert result.returncode == 2
    assert f"No Dask scheduler answered at {address}" in result.stderr
    assert "Traceback" not in result.stderr
