"""The incremental features against a build from nothing."""

import numpy as np
import pandas as pd

from shikomi.demo import shops
from shikomi.demo.world import World
from shop import Shop


def assert_as_one_load(shop, folder, models, **settings):
    """Compares with a new warehouse on the same files."""
    fresh = Shop(folder).load(**settings)
    for name in models:
        assert len(fresh.table(name)) > 0
        pd.testing.assert_frame_equal(shop.table(name), fresh.table(name), check_exact=True)


def test_windows_of_new_and_corrected_days_reach_over_a_long_gap(tmp_path):
    rng = np.random.default_rng(0)
    dates = pd.date_range("2023-01-01", periods=700)
    loaves = pd.DataFrame({"item_id": "loaf", "sold_at": dates})
    sales = pd.concat([loaves, loaves.drop(range(150, 640)).assign(item_id="bun")])
    sales = sales.sort_values(["sold_at", "item_id"], ignore_index=True)
    sales["quantity"] = rng.poisson(30, len(sales))
    calendar = pd.DataFrame({"date": dates[::9], "kind": "promotion"})
    models = ("series_windows", "series_lifts")

    shop = Shop(tmp_path).load({"sales": sales[:-80], "calendar": calendar}).build(*models)
    for days in (-78, -20, None):
        shop.load({"sales": sales[:days]})
        assert_as_one_load(shop, tmp_path, models)
    sales.loc[150, "quantity"] += 50
    assert_as_one_load(shop.load({"sales": sales}), tmp_path, models)
    assert_as_one_load(shop.load({"calendar": calendar[:-3]}), tmp_path, models)


def test_sold_out_shares_follow_new_days_corrections_and_the_setting(tmp_path):
    inputs = shops.simulate(World(days=70), supply=0.8).inputs
    sales, models = inputs["sales"], ("sold_out_days", "item_day_demand")
    day = (sales["sold_at"] - sales["sold_at"].min().normalize()).dt.days

    shop = Shop(tmp_path).load(inputs | {"sales": sales[day < 50]}).build(*models)
    for kept in (day < 60, (day != 3) | (sales["sold_at"].dt.hour < 12), day > 0):
        assert_as_one_load(shop.load({"sales": sales[kept]}), tmp_path, models)
    demand = shop.load(correct_sold_out=False).table("item_day_demand")
    assert demand["demand"].equals(demand["quantity"])


def test_the_grid_follows_items_that_pause_and_go(tmp_path):
    rng = np.random.default_rng(0)
    dates = pd.date_range("2025-01-01", periods=80)
    sales = pd.concat(
        pd.DataFrame({"item_id": str(chance), "sold_at": dates[rng.random(80) < chance]})
        for chance in (0.9, 0.2, 0.1, 0.05)
    ).assign(quantity=20)
    shop = Shop(tmp_path)
    for days, gone_after in [(40, 7), *((days, 7) for days in range(41, 49)), (79, 7), (79, 9)]:
        given = {"sales": sales[sales["sold_at"] <= dates[days]]}
        shop.load(given, item_gone_after_days=gone_after)
        assert_as_one_load(shop, tmp_path, ["item_day_grid"], item_gone_after_days=gone_after)
