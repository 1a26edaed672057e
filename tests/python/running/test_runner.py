import datetime as dt
import json
import os
import threading
import time
from dataclasses import dataclass

import duckdb
import pyarrow as pa
import pytest

from shikomi import settings
from shikomi.errors import InputError
from shikomi.running import Run, pool, units, workers

TOTAL = pa.schema({"total": pa.float64()})


@dataclass(frozen=True)
class Scale:
    factor: float = 1.0


class This:
    identifier = "models"

    def __str__(self):
        return self.identifier


@pytest.fixture
def session():
    connection = duckdb.connect()
    connection.execute(
        "create table days as select store_id, date '2025-01-01' + n::int as date, n::double as y "
        "from range(10) as numbers(n), (values ('a'), ('b''s')) as stores(store_id)"
    )
    return connection


@pytest.fixture(autouse=True)
def no_pool_yet(monkeypatch):
    monkeypatch.setattr(pool, "_started", threading.Event())


def runner(session, **given):
    values = settings.resolve(None, given)
    row = {k: "{}" if settings.SPECS[k].kind is dict else v for k, v in values.items()}
    return Run(This(), session, session.from_arrow(pa.Table.from_pylist([row])))


def total(rows, settings):
    return pa.table({"total": [settings.factor * sum(rows["y"].to_pylist())]})


def endless(rows, settings):
    while True:
        time.sleep(0.01)


def broken(rows, settings):
    raise ZeroDivisionError("no luck")


def map_days(session, function, fallback=None, **given):
    run, days = runner(session, **given), session.table("days")
    result = run.map(
        function, days, by=["store_id"], settings=Scale(), schema=TOTAL, fallback=fallback
    )
    return result.read_all().to_pylist()


def test_units_are_whole_across_batches(session, monkeypatch):
    monkeypatch.setattr(units, "_BATCH_ROWS", 3)
    assert map_days(session, total) == [
        {"store_id": "a", "total": 45, "note": None},
        {"store_id": "b's", "total": 45, "note": None},
    ]


def test_a_fit_over_the_time_limit_falls_back_with_a_note(session):
    first, _ = map_days(session, endless, total, fit_time_limit_seconds=0.5)
    assert first["total"] == 45
    assert "fit_time_limit_seconds" in first["note"]


def test_a_failure_without_fallback_leaves_a_row_with_its_note(session):
    first, _ = map_days(session, broken)
    assert first["total"] is None
    assert "no luck" in first["note"]


def test_bad_input_stops_the_run(session):
    def refuse(rows, settings):
        raise InputError("mend it")

    with pytest.raises(InputError):
        map_days(session, refuse, total)


def test_short_work_leaves_this_process_only_for_a_pool_that_was_started_early(session):
    def where(rows, settings):
        return pa.table({"total": [os.getpid()]})

    def places():
        return {row["total"] for row in map_days(session, where, workers=2)}

    assert places() == {os.getpid()}
    pool.start_early(settings.RunSettings(workers=2))
    assert os.getpid() not in places()


def test_long_work_moves_to_other_processes(session, monkeypatch):
    monkeypatch.setattr(workers, "_POOL_START_SECONDS", 0)
    result = (
        runner(session, workers=2)
        .map(
            lambda rows, settings: pa.table({"total": [os.getpid()]}),
            session.table("days"),
            by=["date"],
            settings=Scale(),
            schema=TOTAL,
        )
        .read_all()
    )
    assert result["date"].to_pylist() == [dt.date(2025, 1, day) for day in range(1, 11)]
    assert result["total"][-1].as_py() != os.getpid()


def refitted(session, factor=1.0, **given):
    models = (
        runner(session, **given)
        .fit(
            lambda rows, settings: total(rows, settings).to_pylist()[0],
            session.table("days"),
            by=["store_id"],
            settings=Scale(factor),
        )
        .read_all()
    )
    session.register("models_now", models)
    session.execute("create or replace table models as from models_now")
    return [row["store_id"] for row in models.to_pylist() if row["is_refitted"]]


def test_stored_models_are_kept_until_old_or_outdated(session):
    assert refitted(session) == ["a", "b's"]
    session.execute("insert into days values ('a', '2025-01-16', 5), ('b''s', '2025-01-17', 5)")
    assert refitted(session) == ["b's"]
    session.execute("update days set y = 100 where store_id = 'a' and date = '2025-01-01'")
    assert refitted(session) == ["a"]
    assert refitted(session) == []
    assert refitted(session, retrain=True) == ["a", "b's"]
    assert refitted(session, factor=2.0) == ["a", "b's"]
    stored = session.sql("select model from models where store_id = 'a'").fetchall()
    assert json.loads(stored[0][0]) == {"total": 300}


def test_scoring_gets_each_units_model_and_its_share_of_other_relations(session):
    refitted(session)

    def score(model, rows, settings, extra):
        return pa.table({"total": [model["total"] + sum(extra["bonus"].to_pylist())]})

    result = (
        runner(session)
        .score(
            score,
            session.table("models"),
            session.table("days"),
            by=["store_id"],
            settings=Scale(),
            schema=TOTAL,
            extra=session.sql("select 'a' as store_id, 1 as bonus"),
        )
        .read_all()
    )
    assert result["total"].to_pylist() == [46, 45]
