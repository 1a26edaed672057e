"""The other inputs across files, and the periods in which an item was sold out."""

import pytest

from shop import SALES


def test_overlapping_files_of_every_input_count_once(shop):
    shop.write("sales.csv", SALES, "S,A,2025-03-01 10:00,1,")
    for name, old, new in [
        ("stock", ["item,datetime,qty", "A,2025-03-01 9:00,5"], ["A,2025-03-01 9:00,6"]),
        ("waste", ["item,date,qty", "A,2025-03-01,5"], ["A,2025-03-01,2", "A,2025-03-01,4"]),
        ("production", ["item,datetime,qty", "A,2025-03-01 9:00,5"], ["A,2025-03-01 9:00,6"]),
        ("population", ["mesh,date,people", "533946113,2025-03-01,5"], ["533946113,2025-03-01,6"]),
        ("weather_daily", ["date,temp,rain", "2025-03-01,5,1"], ["2025-03-01,6,"]),
        ("weather_hourly", ["datetime,temp", "2025-03-01 9:00,5"], ["2025-03-01 9:00,6"]),
        ("items", ["item,price,size,taste", "A,5,L,hot"], ["A,6,,mild"]),
        ("stores", ["store,opens,closes", "S,9:00,20:00"], ["S,,26:00"]),
        ("calendar", ["date,kind", "2025-03-01,休業"], ["2025-03-01,Closed"]),
        ("criteria_scores", ["item,criterion,score", "A,taste,5"], ["A,taste,6"]),
        ("criteria_comparisons", ["criterion,other_criterion,ratio", "a,b,3"], ["a,b,3", "b,a,3"]),
    ]:
        shop.write(f"{name}/old.csv", *old)
        shop.write(f"{name}/new.csv", old[0], *new)
    shop.load()
    for name in ("stock", "waste", "production"):
        assert shop.rows(f"stg_{name}", "min(store_id), sum(quantity)") == [("S", 6)]
    assert shop.rows("stg_population", "population") == [(6,)]
    assert shop.rows("stg_weather_daily", "temperature_mean, precipitation") == [(6, 1)]
    assert shop.rows("stg_weather_hourly", "temperature") == [(6,)]
    assert shop.rows("stg_items", "price, attributes") == [(6, {"size": "L", "taste": "mild"})]
    assert shop.rows("stg_stores", "opens_at, closes_at") == [("09:00", "02:00")]
    assert shop.rows("stg_calendar", "kind") == [("closed",)]
    assert shop.rows("stg_criteria_scores", "score") == [(6,)]
    assert shop.rows("stg_criteria_comparisons", "criterion, line") == [("a", 2), ("b", 3)]


def test_rows_beside_an_overlap_stay(shop):
    shop.write("sales.csv", SALES, "S,A,2025-03-01 10:00,1,")
    for name, header, place in [
        ("population", "mesh,datetime,people", "533946113,"),
        ("weather_hourly", "datetime,temp", ""),
        ("stock", "item,datetime,qty", "A,"),
    ]:
        old = ("01 9:00,1", "02 8:00,2", "02 9:00,9")
        new = ("02 9:00,3", "02 10:00,4", "03 9:00,5")
        shop.write(f"{name}/old.csv", header, *(f"{place}2025-03-{row}" for row in old))
        shop.write(f"{name}/new.csv", header, *(f"{place}2025-03-{row}" for row in new))
    shop.load()
    kept = [(1,), (2,), (3,), (4,), (5,)]
    assert shop.rows("stg_population", "population") == kept
    assert shop.rows("stg_weather_hourly", "temperature") == kept
    assert shop.rows("stg_stock", "quantity") == kept


@pytest.mark.parametrize("name", ["stock", "production"])
def test_a_refresh_follows_shelf_records_that_are_added_and_corrected(shop, name):
    shop.write("sales.csv", SALES, "S,A,2025-03-01 10:00,1,")
    header = "item,datetime,qty"
    shop.write(f"{name}/old.csv", header, "A,2025-03-01 9:00,1", "A,2025-03-02 9:00,9")
    assert shop.load().rows(f"stg_{name}", "quantity") == [(1,), (9,)]
    shop.write(f"{name}/new.csv", header, "A,2025-03-02 9:00,2", "A,2025-03-03 9:00,3")
    assert shop.load().rows(f"stg_{name}", "quantity") == [(1,), (2,), (3,)]


def test_rows_that_meet_no_store_are_reported(shop):
    shop.write("sales.csv", SALES, "01,A,2025-03-01,1,", "02,A,2025-03-01,1,")
    shop.write("stores.csv", "store_id", "1")
    shop.write("waste.csv", "item,date,qty", "A,2025-03-01,1")
    assert shop.load().rows("loading_notes", "store_id") == [("1",), ("store",)]


def periods(shop, **settings):
    times = "strftime(started_at, '%d %H:%M') || strftime(ended_at, '-%d %H:%M')"
    return shop.load(**settings).rows("sold_out_periods", f"item_id, {times}, source")


def test_stockouts_are_merged_and_split_by_trading_day(shop):
    shop.write("sales.csv", SALES, *(f"S,A,2025-03-0{day} 10:00,1," for day in (1, 2, 4)))
    shop.write(
        "stockouts.csv",
        "item_id,started_at,ended_at",
        "A,2025-03-01 12:00,2025-03-01 15:00",
        "A,2025-03-01 13:00,2025-03-01 14:00",
        "A,2025-03-01 15:00,2025-03-01 16:00",
        "A,2025-03-01 18:00,2025-03-02 09:00",
        "B,2025-03-02 18:00,2099-12-31 00:00",
        "C,2025-03-02,2025-03-02",
    )
    assert [row[:2] for row in periods(shop, day_starts_at="04:00")] == [
        ("A", "01 12:00-01 16:00"),
        ("A", "01 18:00-02 04:00"),
        ("A", "02 04:00-02 09:00"),
        ("B", "02 18:00-03 04:00"),
        ("B", "04 04:00-05 04:00"),
        ("C", "02 04:00-03 04:00"),
    ]


def test_sell_outs_are_derived_from_stock_and_from_production(shop):
    def rows(text):
        return [f"{i},2025-03-01 {at},{n}" for i, at, n in map(str.split, text.split(", "))]

    shop.write("stores.csv", "store_id,closes_at", "S,20:00")
    sales = (
        "counted 11:00 2, counted 16:00 1, binned 11:00 1, recorded 11:00 2, "
        "made 10:00 2, made 15:00 1, made 17:00 2, leftover 10:00 3, leftover 12:00 1, "
        "plenty 10:00 1, late 11:00 9, late 17:30 2, late 18:10 1, refilled 18:00 4"
    )
    counts = (
        "counted 9:00 2, counted 12:00 0, counted 14:00 0, counted 15:00 4, "
        "binned 9:00 5, binned 19:00 0, recorded 12:00 0, late 17:00 3, refilled 17:00 3"
    )
    batches = "made 8:00 2, made 13:00 3, leftover 8:00 2, plenty 8:00 5"
    for name, text in (("sales", sales), ("stock", counts), ("production", batches)):
        shop.write(f"{name}.csv", "item,datetime,qty", *rows(text))
    shop.write("stockouts.csv", "item,start,end", "recorded,2025-03-01 13:00,2025-03-01 14:00")
    assert periods(shop) == [
        ("binned", "01 19:00-01 20:00", "stock"),
        ("counted", "01 11:00-01 15:00", "stock"),
        ("late", "01 18:10-01 20:00", "stock"),
        ("leftover", "01 12:00-01 20:00", "production"),
        ("made", "01 10:00-01 13:00", "production"),
        ("made", "01 17:00-01 20:00", "production"),
        ("recorded", "01 13:00-01 14:00", "stockouts"),
    ]

    # Each of these reaches the day that is already built.
    shop.write("stores.csv", "store_id,closes_at", "S,21:00")
    assert ("binned", "01 19:00-01 21:00", "stock") in periods(shop)
    shop.write("production.csv", "item,datetime,qty", *rows("plenty 8:00 1"))
    assert ("plenty", "01 10:00-01 21:00", "production") in periods(shop)
    shop.write("stockouts.csv", "item,start,end", "plenty,2025-03-01 13:00,2025-03-01 14:00")
    assert [row[2] for row in periods(shop) if row[0] == "plenty"] == ["stockouts"]
