"""Runs the command and dbt in forks of a process that has imported them, which saves seconds."""

import contextlib
import gc
import io
import multiprocessing
import os
import signal
from types import SimpleNamespace

from driving import ROOT

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    ["dbt.cli.main", "dbt.task.build", "lightgbm", "scipy.stats", "shikomi.cli.building"]
)


def run(data, out, *options, killed_at=None):
    """`shikomi run`. With `killed_at`, it is killed as that many nodes of dbt have ended."""
    return command("run", data, "--out", out, "--workers", "1", *options, killed_at=killed_at)


def command(*arguments, killed_at=None):
    return _forked(_command, [str(each) for each in arguments], killed_at)


def dbt(*arguments, data, out):
    return _forked(_dbt, [str(each) for each in arguments], data, out)


def _forked(function, *arguments):
    """Gives the exit code, what was printed, and the names of the nodes that dbt ran."""
    ours, theirs = _CONTEXT.Pipe()
    process = _CONTEXT.Process(target=_child, args=(theirs, function, arguments))
    process.start()
    theirs.close()
    said, nodes = "", []
    with contextlib.suppress(EOFError):
        said, nodes = ours.recv()
    process.join()
    return SimpleNamespace(code=process.exitcode, said=said, nodes=nodes)


def _child(pipe, function, arguments):
    gc.disable()
    said, nodes = io.StringIO(), []
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        code = function(nodes, *arguments)
    pipe.send((said.getvalue(), nodes))
    os._exit(code)


def _command(nodes, arguments, killed_at):
    from shikomi.cli import main, steps

    follow = steps.Steps.__call__

    def count(self, event):
        if event.info.name == "NodeFinished":
            nodes.append(event.data.node_info.node_name)
            if len(nodes) == killed_at:
                os.kill(os.getpid(), signal.SIGKILL)
        follow(self, event)

    steps.Steps.__call__ = count
    return main(arguments)


def _dbt(_, arguments, data, out):
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    os.environ.update(SHIKOMI_DATA=str(data), SHIKOMI_OUT=str(out))
    places = {"project-dir": ROOT, "profiles-dir": ROOT}
    places |= {"target-path": out / "target", "log-path": out / "logs"}
    options = [f"--{name}={path}" for name, path in places.items()]
    is_done = dbtRunner().invoke([*arguments, *options]).success
    DuckDBConnectionManager.close_all_connections()
    return 0 if is_done else 1
