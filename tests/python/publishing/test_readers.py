"""The published files, as BI tools and the manual's queries see them."""

import os
import re
import subprocess
import sys

import duckdb
import pytest
import sqlalchemy

from driving import ROOT, query
from outside import lacking

TABLES = """
    daily_sales demand_forecast production_plan forecast_accuracy forecast_history hourly_forecast
    hourly_backtest hourly_accuracy item_relations waste_forecast basket_pairs price_elasticities
    item_factor_effects item_clusters launch_forecast criteria_weights criteria_sensitivity
    load_log run_notes
"""

# A block with Jinja is a dbt model, not a query.
QUERIES = [
    pytest.param(sql, id=f"{page.stem}-{number}")
    for page in sorted([ROOT / "README.md", *ROOT.glob("docs/**/*.md")])
    for number, sql in enumerate(re.findall(r"```sql\n(.*?)```", page.read_text("utf-8"), re.S), 1)
    if "{{" not in sql
]


@pytest.fixture(scope="module")
def tables(demo_out):
    return query(demo_out, "from duckdb_tables()").set_index("table_name")


def test_the_demo_fills_every_table_but_rejected_rows(tables):
    assert [name for name in TABLES.split() if tables.estimated_size[name] == 0] == []
    assert "rejected_rows" in tables.index


def test_each_table_has_its_parquet_file(demo_out, tables):
    rows = {
        path.stem: len(duckdb.read_parquet(str(path))) for path in (demo_out / "tables").iterdir()
    }
    assert rows == tables.estimated_size.to_dict()


def test_every_table_column_and_function_has_a_comment(demo_out):
    bare = query(
        demo_out,
        """
        select name from (
            select table_name as name, comment, database_name from duckdb_tables()
            union all
            select table_name || '.' || column_name, comment, database_name
            from duckdb_columns() where not internal
            union all
            select function_name, comment, database_name from duckdb_functions() where not internal
        )
        where database_name = 'shikomi' and trim(coalesce(comment, '')) = ''
        """,
    )
    assert bare.name.tolist() == []


def test_the_manual_lists_every_table(tables):
    manual = (ROOT / "docs/tables.md").read_text("utf-8")
    assert [name for name in tables.index if f"`{name}`" not in manual] == []


@pytest.mark.parametrize("sql", QUERIES)
def test_query_in_the_docs(demo_out, sql, monkeypatch):
    monkeypatch.chdir(demo_out.parent)
    is_attaching = sql.startswith("attach")
    database = ":memory:" if is_attaching else demo_out / "shikomi.duckdb"
    with duckdb.connect(database, read_only=not is_attaching) as connection:
        rows = connection.execute(sql).fetchall()
    assert rows or "rejected_rows" in sql


def test_sqlalchemy(demo_out):
    engine = sqlalchemy.create_engine(
        f"duckdb:///{demo_out / 'shikomi.duckdb'}", connect_args={"read_only": True}
    )
    with engine.connect() as connection:
        assert "production_plan" in sqlalchemy.inspect(connection).get_table_names()
        total = sqlalchemy.text("select sum(quantity) from plan_at(:level)")
        low, high = (connection.execute(total, {"level": at}).scalar_one() for at in (0.5, 0.9))
    engine.dispose()
    assert 0 < low < high


def test_duckdb_1_5(demo_out, tables, tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-compile"]
    installed = subprocess.run(
        [*pip, "--target", tmp_path, "duckdb==1.5.*"], capture_output=True, text=True, check=False
    )
    if installed.returncode:
        lacking(f"pip could not install DuckDB 1.5: {installed.stderr[-300:]}")
    figures = [
        *(f"(select count(whole::text) from {name} as whole)" for name in tables.index),
        "mesh_code(35.681236, 139.767125)",
        "round(expected_waste(120, 100, 15), 9), round(expected_shortage(120, 100, 15), 9)",
        "(select round(sum(quantity + expected_waste), 3) from plan_at(0.83))",
    ]
    script = (
        "import sys, duckdb; print(duckdb.__version__[:3]); "
        "print(duckdb.connect(sys.argv[1], read_only=True).sql(sys.argv[2]).fetchall())"
    )
    command = [sys.executable, "-c", script, demo_out / "shikomi.duckdb"]
    old, new = (
        subprocess.check_output(
            [*command, f"select {', '.join(figures)}"], env=os.environ | path, text=True
        ).splitlines()
        for path in ({"PYTHONPATH": str(tmp_path)}, {})
    )
    assert old[0] == "1.5" != new[0]
    assert old[1] == new[1]
