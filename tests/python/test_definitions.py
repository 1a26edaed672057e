"""A sold-out hour, a markdown and a regular price, as every method reads them, worked by hand."""

import numpy as np
import pandas as pd
import pytest

from shop import Shop

DAYS = pd.date_range("2025-01-06", periods=60)
LAST = DAYS[-1]


def at(day, hours):
    return day + pd.Timedelta(hours=hours)


def sales(units, items=("bun",)):
    """Each day and item alike, with `units` by clock hour at a price of 100."""
    rows = [
        (item, at(day, hour + 0.25 + place / 10), quantity)
        for day in DAYS
        for place, item in enumerate(items)
        for hour, quantity in units.items()
    ]
    lines = pd.DataFrame(rows, columns=["item_id", "sold_at", "quantity"])
    return lines.assign(amount=100.0 * lines["quantity"])


def sold_out(folder, lines, day, start, end, **inputs):
    period = {"item_id": ["bun"], "started_at": at(day, start), "ended_at": at(day, end)}
    return Shop(folder).load({"sales": lines, "stockouts": pd.DataFrame(period)} | inputs)


def test_the_hour_of_closing_is_sold_out_by_the_share_of_its_open_part(tmp_path):
    stores = pd.DataFrame({"store_id": ["store"], "opens_at": "9:00", "closes_at": "10:30"})
    shop = sold_out(tmp_path, sales({9: 6, 10: 2}), LAST, 9.75, 10.5, stores=stores)
    assert shop.rows("shelf_hours", "clock_hour, sold_out_share", "sold_out_share > 0") == [
        (9, 0.25),
        (10, 1),
    ]


def test_a_shelf_stays_empty_after_an_early_closing_but_no_demand_is_added_then(tmp_path):
    lines = sales({9: 4, 10: 4, 11: 8})
    lines = lines[~lines["sold_at"].between(at(DAYS[40], 10), DAYS[41])]
    shop = sold_out(tmp_path, lines, DAYS[40], 9.5, 10)
    hours = shop.rows("shelf_hours", "clock_hour, sold_out_share, is_assumed", "sold_out_share > 0")
    assert hours == [(9, 0.5, False), (10, 1, True), (11, 1, True)]
    assert shop.rows("sold_out_days", "sold_out_share") == [(0.5 * 4 / 16,)]


def test_sold_out_hours_are_weighed_by_earlier_days_only(tmp_path):
    lines = sales({9: 6, 10: 2})
    is_changed = (lines["sold_at"] > DAYS[28]) & (lines["sold_at"].dt.hour == 10)
    lines.loc[is_changed, "quantity"] = 6
    shop = sold_out(tmp_path, lines, DAYS[40], 9 + 2 / 3, 20)
    assert shop.rows("sold_out_days", "sold_out_share") == [(pytest.approx(6 / 8 / 3 + 2 / 8),)]


def test_a_shop_that_makes_one_of_each_has_a_profile(tmp_path):
    made = pd.DataFrame({"item_id": "bun", "produced_at": at(DAYS, 8), "quantity": 1})
    shop = Shop(tmp_path).load({"sales": sales({9: 1}), "production": made})
    assert shop.rows("sold_out_days", "distinct sold_out_share") == [(0.75,)]


@pytest.mark.parametrize("days", [1, 3, 60])
@pytest.mark.parametrize(("start", "end"), [(0, 24), (9.5, 20), (22, 23)])
def test_a_single_sell_out_is_weighed_and_shows_no_switching(tmp_path, days, start, end):
    lines = sales({9: 6, 10: 2}, ("bun", "pie"))
    shop = sold_out(tmp_path, lines[lines["sold_at"] > DAYS[-days]], LAST, start, end)
    [(share, note)] = shop.rows("sold_out_days", "sold_out_share, note")
    assert (share > 0, note) == (start < 11, None)
    assert shop.rows("stockout_tests", "tests, note") == [([], None)]


def markdowns(shop):
    """The marked-down hours of the last day as the advice sees them, and its units in the plan."""
    where = f"date = '{LAST:%F}' and item_id = 'bun'"
    return (
        shop.rows("today_hours", "hour, markdown", f"{where} and markdown > 0"),
        shop.rows("item_day_demand", "markdown_quantity, demand", where)[0],
    )


@pytest.mark.parametrize(("rate", "demand"), [(0.1, 22), (0.5, 21)])
def test_an_evening_cut_is_a_markdown_to_the_advice_and_to_the_plan(tmp_path, rate, demand):
    """The pies show 6/7 of the day done, so 3 of the 6 reduced buns would have sold anyway."""
    lines = pd.concat([sales({9: 18, 17: 6}), sales({9: 12, 17: 12}, ["pie"])], ignore_index=True)
    is_cut = (lines["item_id"] == "bun") & (lines["sold_at"].dt.hour == 17)
    shop = Shop(tmp_path).load({"sales": lines.assign(discount_rate=rate * is_cut)})
    hours, (quantity, learned) = markdowns(shop)
    assert (hours, quantity) == ([(17, rate)], 6)
    assert learned == pytest.approx(demand, abs=0.001)


def test_a_cut_in_the_amounts_is_a_markdown_whose_units_the_plan_cannot_count(tmp_path):
    lines = sales({9: 18, 17: 6})
    lines.loc[lines["sold_at"].dt.hour == 17, "amount"] *= 0.8
    assert markdowns(Shop(tmp_path).load({"sales": lines})) == ([(17, 0.2)], (0, 24))


@pytest.mark.parametrize("column", ["amount", "discount_rate"])
def test_promotions_and_prices_that_vary_all_day_are_no_markdowns(tmp_path, column):
    rng, lines = np.random.default_rng(0), sales(dict.fromkeys(range(9, 19), 1), ("bun", "pie"))
    by_day = rng.choice([0, 0.2], len(DAYS)).repeat(20)
    cut = np.where(lines["item_id"] == "bun", by_day, rng.choice([0, 0.2], len(lines)))
    lines[column] = cut if column == "discount_rate" else 100 * (1 - cut)
    shop = Shop(tmp_path).load({"sales": lines})
    assert shop.rows("today_hours", "count(markdown)") == [(0,)]
    assert shop.rows("item_day_demand", "sum(markdown_quantity)") == [(0,)]


def test_the_regular_price_is_the_listed_one_or_what_was_paid_between_markdowns(tmp_path):
    lines = sales({9: 10}, ("bun", "pie"))
    lines.loc[lines["sold_at"] > DAYS[40], "amount"] *= 1.2
    lines.loc[lines["sold_at"] > DAYS[50], "amount"] /= 2
    items = pd.DataFrame({"item_id": ["pie"], "price": 150})
    shop = Shop(tmp_path).load({"sales": lines, "items": items})
    assert shop.rows("item_prices", "item_id, regular_price") == [("bun", 120), ("pie", 150)]
    assert shop.rows("item_margins", "item_id, price") == [("bun", None), ("pie", 150)]
