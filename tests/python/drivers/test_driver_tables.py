import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score

from benchmarks.drivers import tables
from driving import query
from shikomi.demo import bakery
from shikomi.demo.world import World
from shop import Shop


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
    expected = tables.store_day_factors(World()).to_pandas()
    built, expected = (
        rows.set_index(["factor", "date"])["scaled_value"].sort_index()
        for rows in (built[built["factor"] != "event"], expected)
    )
    pd.testing.assert_series_equal(built, expected, check_index_type=False)


def test_a_typing_error_and_a_pause_change_no_driver_and_bags_get_none(tmp_path):
    dates = pd.date_range("2025-01-06", periods=200)
    quantity = np.random.default_rng(0).poisson(np.where(dates.day_of_week == 5, 150, 100))
    day = np.arange(len(dates))
    quantities = {
        "plain": quantity,
        "mistyped": np.where(day == 100, 4_901_234_567, quantity),
        "paused": np.where((day >= 100) & (day < 130), 0, quantity),
        "bag": quantity,
    }
    sales = pd.DataFrame(quantities, dates.rename("sold_at")).reset_index()
    inputs = {
        "sales": sales.melt("sold_at", var_name="item_id", value_name="quantity"),
        "items": pd.DataFrame([{"item_id": "bag", "is_made": False}]),
    }
    shop = Shop(tmp_path).load(inputs)
    assert shop.rows("item_factor_effects", "item_id, factor, change_share", "is_driver") == [
        (item_id, "weekday_sat", pytest.approx(0.5, abs=0.08))
        for item_id in ("mistyped", "paused", "plain")
    ]
    assert shop.rows("drivers_notes", "code", "item_id = 'bag'") == [("driver_item_not_made",)]
