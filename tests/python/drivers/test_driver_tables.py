import pandas as pd
from sklearn.metrics import adjusted_rand_score

from benchmarks import drivers_tables
from driving import query
from shikomi.demo import bakery
from shikomi.demo.world import World


def test_the_demos_bakery_shows_its_groups_and_its_outlier(demo_out):
    found = query(demo_out, "from item_clusters where store_id = 'B01'")
    both = bakery.simulate(World()).truth.merge(found, on="item_id", suffixes=("_planted", ""))
    assert len(both) == 24
    assert (both["driver"] == both["driver_planted"]).all()
    assert (both["sign"] == both["sign_planted"]).all()
    assert adjusted_rand_score(both["driver_planted"], both["cluster_id"].fillna(-1)) >= 0.85
    assert both.set_index("driver")["is_outlier"][bakery.OUTLIER]


def test_every_item_is_in_the_clusters_or_the_notes(demo_out):
    unaccounted = """
        select store_id, item_id from daily_sales where is_complete
        except select store_id, item_id from item_clusters
        except select store_id, item_id from run_notes where method = 'drivers'
    """
    assert query(demo_out, unaccounted).empty


def test_the_factors_in_sql_equal_those_from_pandas(demo_out):
    built = query(demo_out, "from store_day_factors where store_id = 'B01'", "warehouse.duckdb")
    expected = drivers_tables.store_day_factors(World()).to_pandas()
    built, expected = (
        rows.set_index(["factor", "date"])["scaled_value"].sort_index()
        for rows in (built[built["factor"] != "event"], expected)
    )
    pd.testing.assert_series_equal(built, expected, check_index_type=False)
