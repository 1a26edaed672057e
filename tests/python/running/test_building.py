"""When models are built side by side, over a stand-in for dbt."""

import contextlib
from types import SimpleNamespace

import pytest
from dbt.cli.main import dbtRunner

from shikomi import plugin
from shikomi.cli import due, main, summary


@pytest.mark.parametrize(
    ("options", "errors", "threads", "code"),
    [
        ([], [None], [3], 0),
        (["--workers", "1"], [None], [1], 0),
        ([], ["Binder Error"], [3], 1),
        ([], ["Out of Memory Error", None], [3, 1], 0),
        ([], ["Out of Memory Error"] * 2, [3, 1], 1),
    ],
)
def test_models_are_built_side_by_side_unless_memory_is_short(
    tmp_path, monkeypatch, options, errors, threads, code
):
    asked = []

    def invoke(_, arguments):
        if arguments[0] == "parse":
            return SimpleNamespace(exception=None, result="manifest")
        error = errors[len(asked)]
        asked.append(int(arguments[arguments.index("--threads") + 1]))
        failed = SimpleNamespace(status="error", message=error, node=SimpleNamespace(name="model"))
        return SimpleNamespace(exception=None, result=[failed] if error else [])

    monkeypatch.setattr(dbtRunner, "invoke", invoke)
    monkeypatch.setattr(plugin, "cursor", contextlib.nullcontext)
    monkeypatch.setattr(due.Marks, "renew", lambda *_: None)
    monkeypatch.setattr(summary, "describe", lambda *_: "")
    for name in ("SHIKOMI_DATA", "SHIKOMI_OUT"):
        monkeypatch.setenv(name, "")
    (tmp_path / "sales.csv").write_text("any")
    (tmp_path / "out").mkdir()
    assert main(["run", str(tmp_path), "--out", str(tmp_path / "out"), *options]) == code
    assert asked == threads
