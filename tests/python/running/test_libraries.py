"""What the runner does about the libraries behind a fit."""

import os
import subprocess
import sys

import pytest

from shikomi.errors import BrokenInstallError
from shikomi.running.attempts import Task, attempt


def task(function, fallback=None):
    return Task((), function, fallback, (), {}, 60)


def test_a_library_that_cannot_be_loaded_stops_the_run(tmp_path, monkeypatch):
    (tmp_path / "lightgbm_on_a_mac.py").write_text("raise OSError('libomp.dylib not loaded')")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(BrokenInstallError, match=r"lightgbm_on_a_mac cannot be loaded.*libomp"):
        attempt(task(lambda: __import__("lightgbm_on_a_mac"), fallback=lambda: 0))


def test_on_a_dask_worker_blas_keeps_to_one_thread_when_another_task_ends():
    script = """
import threading
from threadpoolctl import threadpool_info
from shikomi.running.attempts import Task
from shikomi.running.threads import attempt_on_dask_worker

def attempt(function):
    return attempt_on_dask_worker(Task((), function, None, (), {}, 60)).result

first_began, second_began = threading.Event(), threading.Event()
first = threading.Thread(target=attempt, args=[lambda: (first_began.set(), second_began.wait())])
first.start()
first_began.wait()
pools = attempt(lambda: (second_began.set(), first.join(), threadpool_info())[-1])
print({pool["num_threads"] for pool in pools if pool["user_api"] == "blas"})
"""
    two_threads = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    assert subprocess.check_output([sys.executable, "-c", script], env=two_threads) == b"{1}\n"
