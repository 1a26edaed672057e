"""When models are built side by side, over a stand-in for dbt."""

import pytest

from shikomi.cli import building, invoking, main, summary


@pytest.mark.parametrize(
    ("rows", "options", "errors", "threads", "code"),
    [
        (3, [], [None], [3], 0),
        (1, [], [None], [1], 0),
        (3, ["--workers", "1"], [None], [1], 0),
        (3, [], ["binder"], [3], 1),
        (3, [], ["memory", None], [3, 1], 0),
        (3, [], ["memory"] * 2, [3, 1], 1),
    ],
)
def test_much_data_is_built_side_by_side_unless_memory_is_short(
    tmp_path, monkeypatch, rows, options, errors, threads, code
):
    asked = []

    def build(data, out, overrides, selection, threads):
        error = errors[len(asked)]
        asked.append(threads)
        return invoking.Build([error] if error else [], error == "memory")

    monkeypatch.setattr(invoking, "build", build)
    monkeypatch.setattr(building, "_POOL_ROWS", 3)
    monkeypatch.setattr(building.pool, "start_early", lambda _: None)
    monkeypatch.setattr(summary, "describe", lambda *_: "")
    (tmp_path / "sales.csv").write_text("item_id,sold_at,quantity\n" + "A,2025-03-01,1\n" * rows)
    assert main(["run", str(tmp_path), "--out", str(tmp_path / "out"), *options]) == code
    assert asked == threads
