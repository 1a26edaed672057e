"""dbt's own commands, on a copy of the demo's output folder."""

import json
import shutil

import duckdb
import pytest

import driving

# The folders of the methods come after these, and the marts last.
LAYERS = {"loading": 0, "staging": 1, "common": 2, "marts": 4}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("dbt")


@pytest.fixture
def out(demo_out, folder):
    """A new copy for each test. It is always in one place, so that dbt keeps its parse."""
    (folder / "out/warehouse.duckdb.wal").unlink(missing_ok=True)
    return shutil.copytree(demo_out, folder / "out", dirs_exist_ok=True)


@pytest.fixture
def dbt(demo_out, out):
    return lambda *arguments: driving.dbt(*arguments, data=demo_out.parent / "data", out=out)


def published(out):
    files = [out / "shikomi.duckdb", out / "report.html", *(out / "tables").iterdir()]
    return {path: path.stat().st_mtime_ns for path in files}


def test_data_tests_and_unit_tests_pass(dbt, out):
    result = dbt("test")
    assert result.returncode == 0, result.stdout
    results = json.loads((out / "target/run_results.json").read_text("utf-8"))["results"]
    assert {"test", "unit_test"} <= {each["unique_id"].split(".")[0] for each in results}


def test_the_manifest_describes_every_model_exposes_every_mart_and_runs_one_way(dbt, out):
    result = dbt("docs", "generate", "--no-compile")
    assert result.returncode == 0, result.stdout
    manifest = json.loads((out / "target/manifest.json").read_text("utf-8"))
    catalog = json.loads((out / "target/catalog.json").read_text("utf-8"))
    models = {id: node for id, node in manifest["nodes"].items() if id.startswith("model.")}
    marts = {id for id, node in models.items() if node["fqn"][1] == "marts"}
    database = manifest["exposures"]["exposure.shikomi.published_database"]
    assert [id for id, node in models.items() if not node["description"]] == []
    assert marts == set(database["depends_on"]["nodes"])
    assert marts <= set(catalog["nodes"])
    tested = [
        node["attached_node"] for node in manifest["nodes"].values() if "attached_node" in node
    ]
    assert [id for id in marts if tested.count(id) > 1] == []

    layer = {id: LAYERS.get(node["fqn"][1], 3) for id, node in models.items()}
    edges = [(parent, id) for id in models for parent in manifest["parent_map"][id]]
    assert [edge for edge in edges if layer.get(edge[0], 0) > layer[edge[1]]] == []


def test_a_failed_test_blocks_publishing_until_it_passes(dbt, out):
    before = published(out)
    with duckdb.connect(out / "warehouse.duckdb") as connection:
        connection.execute("insert into item_details from item_details limit 1")

    assert dbt("test", "--select", "item_details").returncode == 1
    assert published(out) == before

    other = dbt("build", "--select", "run_info")
    assert other.returncode == 0
    assert "did not publish" in other.stdout
    assert published(out) == before

    assert dbt("build", "--select", "item_details").returncode == 0
    assert published(out)[out / "shikomi.duckdb"] > before[out / "shikomi.duckdb"]


def test_a_model_that_fails_keeps_its_last_table(dbt, demo_out, out):
    with duckdb.connect(out / "warehouse.duckdb") as connection:
        connection.execute("drop table store_days")
    result = dbt("run", "--select", "run_dates")
    assert result.returncode == 1
    before, after = (
        driving.query(each, "from run_dates", "warehouse.duckdb") for each in (demo_out, out)
    )
    assert after.equals(before)


def test_baskets_counted_in_batches_equal_those_counted_at_once(dbt, demo_out, out):
    small_batches = ("--vars", "{basket_batch_lines: 200000}")
    result = dbt("run", "--select", "basket_counts", "--full-refresh", *small_batches)
    assert result.returncode == 0, result.stdout
    at_once, in_batches = (
        driving.query(each, "from basket_counts order by all", "warehouse.duckdb")
        for each in (demo_out, out)
    )
    assert in_batches.equals(at_once)
