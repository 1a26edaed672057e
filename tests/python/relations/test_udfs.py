import json
import subprocess
import sys

import duckdb
import pytest

from relations import counters
from shikomi import relations
from shikomi.relations import udfs
from shikomi.settings import RelationSettings
from shikomi.support.model_text import to_json


@pytest.fixture(scope="module")
def connection(shelves):
    rows, settings = counters.table(shelves[shelves["item_id"] <= "DL03"]), RelationSettings()
    store = json.loads(to_json(relations.fit_store(rows, settings)))
    scores = relations.score_store(store, rows, settings)
    with duckdb.connect() as connection:
        udfs.register(connection)
        connection.from_arrow(scores).filter("model is not null").create("situations")
        yield connection


def test_the_real_stock_gives_the_published_forecast(connection):
    rows = connection.sql("select forecast, waste_at_stock(model, inputs, stock) from situations")
    published, asked = zip(*rows.fetchall(), strict=True)
    assert len(asked) == 3 and asked == pytest.approx(published, abs=1e-3)


def test_waste_rises_with_stock_far_beyond_what_was_seen(connection):
    curves = connection.sql("""
        select list(waste_at_stock(model, inputs, level) order by level)
        from situations, range(1000) as levels (level)
        group by item_id
    """).fetchall()
    assert len(curves) == 3
    for (curve,) in curves:
        assert curve[0] == 0 and curve == sorted(curve)
        assert curve[999] - curve[899] == pytest.approx(100)


def test_stock_for_waste_is_the_last_stock_within_the_allowance(connection):
    rows = connection.sql("""
        select waste_at_stock(model, inputs, most), waste_at_stock(model, inputs, most + 1)
        from (select *, stock_for_waste(model, inputs, 2) as most from situations)
    """).fetchall()
    assert [within <= 2 < beyond for within, beyond in rows] == [True] * 3


def test_null_gives_null(connection):
    sql = (
        "select count(waste_at_stock(model, inputs, if(item_id = 'DL02', null, 5))) from situations"
    )
    assert connection.sql(sql).fetchall() == [(2,)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("model, inputs, -1", "stock must be a number of units"),
        ("item_id, inputs, 1", "one row of waste_situations"),
        ("model, inputs[2:], 1", "one row of waste_situations"),
    ],
)
def test_bad_arguments_are_explained(connection, arguments, message):
    with pytest.raises(duckdb.Error, match=message):
        connection.sql(f"select waste_at_stock({arguments}) from situations").fetchall()


def test_registering_twice_is_harmless_and_loads_no_lightgbm():
    code = """
import sys, duckdb
from shikomi.relations import udfs
connections = [duckdb.connect(":memory:shared") for _ in range(2)]
for connection in connections:
    udfs.register(connection)
assert "lightgbm" not in sys.modules
"""
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
