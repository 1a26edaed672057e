import duckdb
import jinja2
import jismesh.utils as jismesh
import numpy as np
import pandas as pd
import pytest

from driving import ROOT

MESH = jinja2.Template((ROOT / "macros/sql/mesh.sql").read_text()).module


def evaluate(expression, **columns):
    rows = duckdb.from_df(pd.DataFrame(columns))
    return [value for (value,) in rows.select(expression).fetchall()]


def codes(latitudes, longitudes):
    return evaluate(MESH.mesh_code("lat", "lon"), lat=latitudes, lon=longitudes)


def test_tokyo_and_osaka_stations():
    assert codes([35.681236, 34.702485], [139.767125, 135.495951]) == ["533946113", "523503492"]


def test_neighbours_across_first_level_borders():
    expected = "543907091 543907092 544000001 533977993 534070903 533977991 533977992 534070901"
    assert evaluate(MESH.mesh_neighbours("code"), code=["533977994"]) == [expected.split()]


def test_random_points_match_jismesh():
    rng = np.random.default_rng(0)
    lat, lon = rng.uniform(20, 46, 20_000), rng.uniform(122, 154, 20_000)
    assert codes(lat, lon) == [str(code) for code in jismesh.to_meshcode(lat, lon, 4)]


@pytest.mark.parametrize("cells", [1, 2, 20, 160])
def test_both_sides_of_every_level_of_border_match_jismesh(cells):
    rng = np.random.default_rng(cells)
    lat = rng.integers(5000, 11000, 500) // cells * cells / 240 + rng.choice([-1e-7, 1e-7], 500)
    lon = rng.integers(19600, 24600, 500) // cells * cells / 160 + rng.choice([-1e-7, 1e-7], 500)
    own = codes(lat, lon)
    steps = [(north, east) for north in (1, 0, -1) for east in (-1, 0, 1) if north or east]
    around = [jismesh.to_meshcode(lat + north / 240, lon + east / 160, 4) for north, east in steps]

    assert own == [str(code) for code in jismesh.to_meshcode(lat, lon, 4)]
    assert evaluate(MESH.mesh_neighbours("code"), code=own) == np.array(around, str).T.tolist()


def test_a_point_on_a_border_belongs_to_the_cell_north_east_of_it():
    lat, lon = np.arange(8000, 9000) / 240, np.arange(22000, 23000) / 160
    assert codes(lat, lon) == codes(lat + 1e-5, lon + 1e-5)


def test_cells_outside_japan_are_named_by_row_and_column():
    assert codes([45.501, -36.845, None], [-73.571, 174.766, 139.0]) == [
        "10920:-11772",
        "-8843:27962",
        None,
    ]
    [around] = evaluate(MESH.mesh_neighbours("code"), code=["-8843:27962"])
    assert (around[0], around[-1]) == ("-8842:27961", "-8844:27963")


def test_text_that_is_no_500_m_code_has_no_cell():
    texts = ["53394611", "533946115", "533986113", "mesh", ""]
    assert evaluate(MESH.mesh_row_of_code("code"), code=texts) == [None] * 5
