"""The stock reading and the sell-outs, which both come from shelf_levels."""

DAY = "2025-03-01"


def at(*rows):
    return [row.replace("@", f"{DAY} ") for row in rows]


def test_stock_is_read_three_hours_before_closing(shop):
    shop.write(
        "stores.csv",
        "store_id,opens_at,closes_at",
        *("day,09:00,20:30", "night,17:00,02:00", "unlisted,,", "untimed,,20:00"),
    )
    sales = at("day,a,@12:00,1", "night,a,@19:00,1", "unlisted,a,@18:50,1")
    shop.write("sales/timed.csv", "store_id,item_id,sold_at,quantity", *sales)
    shop.write("sales/untimed.csv", "store_id,item_id,sold_at,quantity", f"untimed,a,{DAY},1")
    counts = at(*(f"{store},a,@14:55,3" for store in ("day", "night", "unlisted", "untimed")))
    shop.write("stock.csv", "store_id,item_id,counted_at,quantity", *counts)
    hours = shop.load(day_starts_at="04:00").rows("shelf_store_days", "store_id, hour(read_at)")
    assert dict(hours) == {"day": 17, "night": 23, "unlisted": 16, "untimed": 15}


def test_counts_are_carried_to_the_reading(shop):
    shop.write("stores.csv", "store_id,opens_at,closes_at", "s,09:00,20:00")
    counts = at("early,@09:00,99", "early,@15:30,10", "late,@17:40,5", "cleared,@19:55,0")
    shop.write("stock/timed.csv", "item_id,counted_at,quantity", *counts)
    shop.write("stock/untimed.csv", "item_id,counted_at,quantity", f"timeless,{DAY},4")
    made = at(
        "early,@15:30,50", "early,@16:00,4", "early,@18:00,6", "cleared,@09:00,8", "short,@09:00,1"
    )
    shop.write("production.csv", "item_id,produced_at,quantity", *made)
    sales = at(
        *("early,@15:10,7", "early,@15:45,3", "late,@17:00,2", "cleared,@12:00,3"),
        *("short,@12:00,2", "unrecorded,@12:00,5", "unrecorded,@19:50,1"),
    )
    shop.write("sales.csv", "item_id,sold_at,quantity", *sales)
    columns = "item_id, source, stock, restocked, is_overdrawn, store_sold_before"
    assert shop.load().rows("shelf_readings", columns) == [
        ("cleared", "production", 5, 0, False, 20),
        ("early", "count", 11, 6, False, 20),
        ("late", "count", 7, 0, False, 20),
        ("short", "production", 0, 0, True, 20),
    ]


def test_a_sale_at_the_minute_of_a_count_on_the_hour_comes_off_it_for_sell_outs_too(shop):
    shop.write("stores.csv", "store_id,opens_at,closes_at", "s,09:00,20:00")
    shop.write("stock.csv", "item_id,counted_at,quantity", *at("bun,@17:00,3"))
    sales = at("bun,@17:00,1", "bun,@18:10,2", "loaf,@19:50,1")
    shop.write("sales.csv", "item_id,sold_at,quantity", *sales)
    assert shop.load().rows("shelf_readings", "stock, sold - sold_before") == [(3, 3)]
    assert shop.rows("sold_out_periods", "started_at, ended_at") == [tuple(at("@18:10", "@20:00"))]


def test_a_voided_sale_does_not_move_the_time_of_a_sell_out(shop):
    shop.write("stores.csv", "store_id,opens_at,closes_at", "s,09:00,20:00")
    shop.write("production.csv", "item_id,produced_at,quantity", *at("bun,@09:00,3"))
    sales = at(
        *("bun,@10:00,3", "bun,@10:05,-1", "bun,@12:00,1"),
        *("bun,@15:00,1", "bun,@15:01,-1", "loaf,@19:50,1"),
    )
    shop.write("sales.csv", "item_id,sold_at,quantity", *sales)
    assert shop.load().rows("sold_out_periods", "started_at") == [tuple(at("@12:00"))]
