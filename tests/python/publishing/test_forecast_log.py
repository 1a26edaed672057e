"""Which runs may change forecast_history."""

import pandas as pd
import pytest

from shop import Shop

DATES = pd.date_range("2025-03-01", periods=22)


def publish(shop, days, **settings):
    """Loads the first `days`, and gives the number of rows for each as_of in the history."""
    sales = pd.DataFrame({"item_id": "loaf", "sold_at": DATES[:days], "quantity": 30})
    shop.load({"sales": sales}, **settings).log_forecasts()
    return shop.table("forecast_history").groupby("as_of").size().rename(lambda d: d.day).to_dict()


@pytest.fixture
def shop(tmp_path):
    return Shop(tmp_path)


def test_a_what_if_on_an_earlier_day_leaves_the_history_alone(shop):
    assert publish(shop, 20) == {20: 30}
    assert publish(shop, 21, as_of="2025-03-20", horizon_days=3) == {20: 30}
    assert publish(shop, 21, as_of="2025-03-19", horizon_days=3) == {20: 30}


def test_a_second_run_on_the_newest_day_replaces_its_plan(shop):
    assert publish(shop, 21, as_of="2025-03-20") == {20: 30}
    assert publish(shop, 21) == {20: 30, 21: 30}
    assert publish(shop, 21, horizon_days=3) == {20: 30, 21: 3}


def test_a_plan_whose_as_of_the_sales_no_longer_reach_is_named_and_holds_nothing_back(shop):
    assert publish(shop, 20) == {20: 30}
    assert publish(shop, 22) == {20: 30, 22: 30}
    assert publish(shop, 20, horizon_days=3) == {20: 3}
    assert "as of 2025-03-22" in shop.notes("plan_notes")
    logged = shop.query("from shikomi_ledger.forecast_log").groupby("as_of").size()
    assert logged.tolist() == [3, 30]


def test_a_mistyped_later_as_of_makes_no_what_if_of_the_days_before_it(shop):
    publish(shop, 20, as_of="2025-03-30")
    assert publish(shop, 21, as_of="2025-03-21") == {21: 30}
