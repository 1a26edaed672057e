"""Trading days, the last complete day, late stores and stray dates."""

import datetime as dt

import pytest

from shop import SALES

SUNDAY, MONDAY, TUESDAY = (dt.date(2025, 3, day) for day in (30, 31, 25))


def trade(store, last, until="20:00", closes="20:00", sundays="20:00", days=35):
    """A sale every 20 minutes from 09:00. The last day's export stops at `until`."""
    lines = []
    for day in (last - dt.timedelta(back) for back in range(days)):
        end = min(sundays if day.isoweekday() == 7 else closes, until if day == last else "24")
        times = [f"{hour:02}:{minute}" for hour in range(9, 24) for minute in (10, 30, 50)]
        lines += [f"{store},A,{day} {time},1," for time in times if time < end]
    return lines


def as_of(shop, *lines, **settings):
    shop.write("sales.csv", SALES, *lines)
    return dt.date.fromisoformat(shop.load(**settings).rows("run_dates", "as_of")[0][0])


def late_stores(shop):
    return dict(shop.rows("store_freshness", "store_id, last_complete_date", "is_late"))


def test_a_part_loaded_day_is_kept_but_is_not_as_of(shop):
    assert as_of(shop, *trade("1", MONDAY, until="17:00")) == SUNDAY
    assert shop.rows("item_days", "max(date)") == [(str(MONDAY),)]
    assert late_stores(shop) == {}
    assert "2025-03-31 is only part-loaded" in shop.notes()
    assert as_of(shop, *trade("1", MONDAY)) == MONDAY


def test_a_short_sunday_is_complete(shop):
    assert as_of(shop, *trade("1", SUNDAY, sundays="13:00")) == SUNDAY


def test_an_export_at_five_is_part_loaded_though_the_bakery_has_closed(shop):
    lines = trade("bakery", MONDAY, closes="14:00") + trade("deli", MONDAY, until="17:00")
    assert as_of(shop, *lines) == SUNDAY


def test_late_and_cut_stores_are_reported_and_closed_ones_are_not(shop):
    shop.write("calendar.csv", "store_id,date,kind", f"marked,{SUNDAY},closed")
    saturday = SUNDAY - dt.timedelta(1)
    lines = [
        *trade("whole", SUNDAY),
        *trade("cut", SUNDAY, until="12:00"),
        *trade("late", TUESDAY),
        *trade("marked", saturday),
        *trade("never on sundays", saturday, sundays="00:00"),
        *trade("zeros", saturday),
        f"zeros,A,{SUNDAY},0,",
    ]
    assert as_of(shop, *lines) == SUNDAY
    assert late_stores(shop) == {"cut": str(saturday), "late": str(TUESDAY)}
    assert shop.rows("loading_notes", "store_id", "note like '%are late%'") == [("cut",), ("late",)]


def test_a_single_part_loaded_day_is_all_there_is(shop):
    shop.write("stores.csv", "store_id,closes_at", "1,20:00")
    assert as_of(shop, *trade("1", MONDAY, until="12:00", days=1)) == MONDAY
    assert late_stores(shop) == {}


def test_stray_dates_move_nothing(shop):
    strays = [f"1,A,{day} 10:00,1," for day in ("1970-01-01", "2025-12-31", "2099-01-01")]
    clock_reset = trade("1", dt.date(2000, 1, 20), days=20)
    assert as_of(shop, *trade("1", MONDAY), *strays, *clock_reset) == MONDAY
    assert shop.rows("store_days", "count(*)") == [(35,)]
    assert all(year in shop.notes() for year in ("1970", "2000", "2025-12-31", "2099"))


@pytest.mark.parametrize("stray", ["1970-01-01", "2025-12-31", "2099-01-01"])
def test_a_stray_date_among_daily_totals(shop, stray):
    lines = [f"1,A,2025-03-{day:02},5," for day in range(1, 32)]
    assert as_of(shop, *lines, f"1,A,{stray},5,") == MONDAY
    assert shop.rows("run_dates", "first_date") == [("2025-03-01",)]


def test_a_shop_that_reopens_is_no_stray(shop):
    assert as_of(shop, *trade("1", dt.date(2024, 10, 31)), *trade("1", MONDAY, days=1)) == MONDAY


def test_midnight_belongs_to_the_evening_before_but_a_bare_date_does_not(shop):
    shop.write("sales/bar.csv", SALES, "bar,A,2025-03-01 23:00,1,", "bar,A,2025-03-02 00:00,2,")
    shop.write("sales/van.csv", SALES, "van,A,2025-03-02,4,")
    columns = "store_id, date, quantity"
    assert len(shop.load().rows("item_days", columns)) == 3
    days = shop.load(day_starts_at="04:00").rows("item_days", columns)
    assert days == [("bar", "2025-03-01", 3), ("van", "2025-03-02", 4)]


def test_a_users_own_relation_stands_in_for_files(shop):
    shop.connection.execute(
        "create table till as select 7 as item_id, '2025-03-01' as sold_at, 2 quantity, 1 line;"
        "create table menu as select 7 as item_id, 1.5 as price, 'rye' as flour, null as note;"
        "create table shops as select 'S' as store_id, 35.6 as latitude, '26:00' as closes_at"
    )
    own = {"sales_relation": "till", "items_relation": "menu", "stores_relation": "shops"}
    columns = "store_id, item_id, date, quantity"
    assert shop.load(**own).rows("item_days", columns) == [("S", "7", "2025-03-01", 2)]
    assert shop.rows("stg_items", "price, attributes") == [(1.5, {"flour": "rye"})]
    assert shop.rows("stg_stores", "closes_at") == [("02:00",)]
    shop.connection.execute("update till set quantity = 3")
    assert shop.load(**own).rows("item_days", "quantity") == [(3,)]
    shop.connection.execute("update shops set latitude = 95")
    with pytest.raises(Exception, match="stores_relation has a row that breaks the rule"):
        shop.load(**own).rows("stg_stores")


def test_a_row_a_few_days_ahead_is_stray_and_completes_no_day(shop):
    lines = [*trade("1", TUESDAY, until="10:30"), "1,A,2025-03-29 12:00,1,"]
    assert as_of(shop, *lines) == TUESDAY - dt.timedelta(1)
    assert shop.rows("run_dates", "last_date") == [(str(TUESDAY),)]
    assert f"Check the date in sales.csv, line {len(lines) + 1}." in shop.notes()


def test_a_row_on_the_day_after_a_part_loaded_one_completes_no_day(shop):
    lines = [*trade("1", TUESDAY, until="10:30"), "1,A,2025-03-26 12:00,1,"]
    assert as_of(shop, *lines) == TUESDAY - dt.timedelta(1)
    assert f"sales.csv line {len(lines) + 1}: 2025-03-26 has only 1 line" in shop.notes()


def test_the_first_sale_after_a_closure_in_the_calendar_is_not_stray(shop):
    shop.write("calendar.csv", "date,kind", "2025-03-26,closed")
    assert as_of(shop, *trade("1", TUESDAY), "1,A,2025-03-27 09:10,1,") == TUESDAY
    assert shop.rows("run_dates", "last_date") == [("2025-03-27",)]
