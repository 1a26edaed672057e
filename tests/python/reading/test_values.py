"""Dates, numbers and identifiers, and the rows that cannot be read."""

import datetime as dt

import pytest

from reading.samples import CLEAN, CLEAN_ROWS, HEADER, read, read_cells
from shikomi.errors import InputError
from shikomi.reading import text

MARCH_FIRST = [
    *("2025/3/1", "20250301", "2025年3月1日", "令和7年3月1日", "R7.3.1", "２０２５／０３／０１"),
    *("01.03.2025", "45717", "2025年3月1日(土)", "1 Mar 2025", "Sat, March 1, 2025", "01-Mar-25"),
]


@pytest.mark.parametrize("cell", MARCH_FIRST)
def test_dates(tmp_path, cell):
    [row] = read_cells(tmp_path, "sold_at", [cell]).rows
    assert (row["sold_at"], row["has_time"]) == (dt.datetime(2025, 3, 1), False)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("2025/3/1 25:30", "2025-03-02 01:30"),
        ("2025-03-01 24:00:00", "2025-03-02 00:00"),
        ("31.03.2025 9:05", "2025-03-31 09:05"),
        ("3/31/2025 12:05 AM", "2025-03-31 00:05"),
        ("2025年3月1日13時5分", "2025-03-01 13:05"),
        ("2025/03/01 午後 1:05", "2025-03-01 13:05"),
        ("令和元年5月1日 8:00", "2019-05-01 08:00"),
        ("20250301130500", "2025-03-01 13:05"),
        ("45717.5451388889", "2025-03-01 13:05"),
        ("2025-03-01T13:05:00.250", "2025-03-01 13:05"),
        ("2025-03-01T13:05:00+09:00", "2025-03-01 13:05"),
    ],
)
def test_timestamps(tmp_path, cell, expected):
    result = read_cells(tmp_path, "sold_at", [cell])
    assert result.column("sold_at") == [dt.datetime.fromisoformat(expected)]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["9", "17"], ["09:00", "17:00"]),
        (["30", "930"], ["00:30", "09:30"]),
        (["93000", "170500"], ["09:30", "17:05"]),
        (["6:00-6:59", "7時台"], ["06:00", "07:00"]),
        (["0.375", "1899-12-30 17:05"], ["09:00", "17:05"]),
    ],
)
def test_times_in_a_column_of_their_own(tmp_path, cells, expected):
    assert [
        f"{at:%H:%M}" for at in read_cells(tmp_path, "time", cells).column("sold_at")
    ] == expected


def test_a_business_date_owns_the_small_hours_after_it(tmp_path):
    content = (
        "営業日,時刻,商品名,数量\n2025/3/1,23:00,A,1\n2025/3/1,01:30,A,1\n2025/3/1,25:30,A,1\n"
    )
    stamps = read(tmp_path, content, day_starts_at="04:00").column("sold_at")
    assert [f"{at:%d %H:%M}" for at in stamps] == ["01 23:00", "02 01:30", "02 01:30"]


def test_offsets_are_converted_and_utc_needs_a_zone(tmp_path):
    cells = ["2025-03-30T00:30:00Z", "2025-03-30T10:30:00+0900", "2025-03-30 12:00"]
    stamps = read_cells(tmp_path, "sold_at", cells, timezone="Europe/Paris").column("sold_at")
    assert [f"{at:%H:%M}" for at in stamps] == ["01:30", "03:30", "12:00"]
    with pytest.raises(InputError, match=r"line 2: .* is in UTC.*Set timezone"):
        read_cells(tmp_path, "sold_at", cells)


@pytest.mark.parametrize(("last", "month"), [("13/04/2025", 4), ("04/13/2025", 3)])
def test_day_and_month_are_settled_by_the_last_row(tmp_path, monkeypatch, last, month):
    monkeypatch.setattr(text, "CHUNK_BYTES", 256)
    result = read_cells(tmp_path, "sold_at", ["03/04/2025"] * 50 + [last])
    assert result.column("sold_at")[0].month == month


def test_unsettled_day_and_month_ask_for_the_setting(tmp_path):
    cells = ["01/01/2025", "03/04/2025"]
    message = 'line 3: sold_at "03/04/2025" could be 4 March 2025 or 3 April 2025.*date_order'
    with pytest.raises(InputError, match=message):
        read_cells(tmp_path, "sold_at", cells)
    assert read_cells(tmp_path, "sold_at", cells, date_order="mdy").column("sold_at")[1].month == 3


def test_two_orders_in_one_file_are_refused(tmp_path):
    with pytest.raises(InputError, match=r'line 3: .*another order than "13/04/2025" on line 2'):
        read_cells(tmp_path, "sold_at", ["13/04/2025", "04/13/2025"])


def test_two_digit_years(tmp_path):
    month = [f"25/03/{day:02}" for day in range(1, 29)]
    assert read_cells(tmp_path, "sold_at", month).column("sold_at")[1] == dt.datetime(2025, 3, 2)
    with pytest.raises(InputError, match="date_order: dmy or ymd"):
        read_cells(tmp_path, "sold_at", ["25/03/01"])


def test_midnight_is_a_time_only_for_a_store_that_has_times(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "CHUNK_BYTES", 48)
    rows = [
        "bar,A,2025-03-02 00:00",
        "van,A,2025-03-02 00:00",
        "bar,A,2025-03-03",
        "bar,A,2025-03-04 21:00",
    ]
    result = read(tmp_path, HEADER + "".join(f"\n{row},1,1" for row in rows))
    assert result.column("has_time") == [True, False, False, True]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        *(("1,234", 1234), ("1.234,5", 1234.5), ("1,234.5", 1234.5), ("1 234,5", 1234.5)),
        *(("１，２００", 1200), ("¥1,200", 1200), ("\\1,200", 1200), ("1,200円", 1200)),
        *(("0,90 €", 0.9), ("▲3", -3), ("△1,200", -1200), ("(3.50)", -3.5), ("3-", -3)),
        *(("-$4.25", -4.25), ("−2", -2), ("1'234.50", 1234.5), ("1.5e3", 1500), ("n/a", None)),
    ],
)
def test_numbers(tmp_path, cell, expected):
    assert read_cells(tmp_path, "amount", [cell]).column("amount") == [expected]


@pytest.mark.parametrize(("other", "expected"), [("0,5", 1234), ("0.5", 1.234)])
def test_the_decimal_mark_is_settled_by_another_row(tmp_path, other, expected):
    assert read_cells(tmp_path, "quantity", ["1.234", other], ";").column("quantity")[0] == expected


@pytest.mark.parametrize(("column", "delimiter"), [("quantity", ";"), ("amount", ",")])
def test_an_unsettled_decimal_mark_asks_for_the_setting(tmp_path, column, delimiter):
    with pytest.raises(
        InputError, match=r'line 3: \w+ "1.234" could be 1.234 or 1234.*decimal_mark'
    ):
        read_cells(tmp_path, column, ["2", "1.234"], delimiter)
    result = read_cells(tmp_path, column, ["2", "1.234"], delimiter, decimal_mark="comma")
    assert result.column(column) == [2, 1234]


def test_one_slip_does_not_turn_thousands_into_fractions(tmp_path):
    cells = [f"1,{n}00" for n in range(10)] + ["2,500", "1,20"]
    assert read_cells(tmp_path, "amount", cells).column("amount")[2] == 1200


def test_percentages_and_fractions(tmp_path):
    assert (
        read_cells(tmp_path, "discount_rate", ["20%", "0.2"]).column("discount_rate") == [0.2] * 2
    )
    assert read_cells(tmp_path, "値引率(%)", ["20", "20%"]).column("discount_rate") == [0.2] * 2
    content = "criterion,other_criterion,ratio\ntaste,price,1/5\n"
    assert read(tmp_path, content, "criteria_comparisons").column("ratio") == [0.2]


def test_identifiers(tmp_path):
    cells = ["007", "００７", "'007", '=""007""', " 007　", "7.0", "7.10", "NA", "弁当（大）"]
    expected = ["007"] * 5 + ["7", "7.10", "NA", "弁当（大）"]
    assert read_cells(tmp_path, "item_id", cells).column("item_id") == expected


def test_line_100_000_is_read_like_line_2(tmp_path):
    content = "item_id,sold_at,quantity\n" + "12,2025-03-01,1\n" * 99_998 + "00A7,2025-03-01,0.35\n"
    last = read(tmp_path, content).rows[-1]
    assert (last["line"], last["item_id"], last["quantity"]) == (100_000, "00A7", 0.35)


@pytest.mark.parametrize("chunk_bytes", [40, 1 << 20])
def test_rejected_rows_have_their_line_and_reason(tmp_path, monkeypatch, chunk_bytes):
    monkeypatch.setattr(text, "CHUNK_BYTES", chunk_bytes)
    lines = [
        f"{HEADER},memo",
        '1,A,2025-03-01,1,1,"two\nlines"',
        "",
        "1,A,2025-02-30,1,1,",
        "1,A,2025-03-01,two,1,",
        '1,"A,2025-03-01,1,1,',
        '1,12" pizza,2025-03-01,1,1,',
        "1,A,2025-03-01,1,1,200,extra",
        "1,,2025-03-01,1,1,",
        ",A,2025-03-01,1,1,",
        "1,4.90123E+12,2025-03-01,1,1,",
        "1,A,2025-03-01,4901234567894,1,",
        "1,Total yoghurt,9999-03-01,1,1,",
        '1,"B",2025-03-01,1,1,',
    ]
    result = read(tmp_path, "\n".join(lines), max_rejected_share=1)
    assert result.column("line") == [2, 8, 15]
    starts = {
        5: 'sold_at "2025-02-30" is not a date',
        6: 'quantity "two" is not a number',
        7: "a quote is opened",
        9: "there are 7 cells",
        10: "item_id has no value",
        11: "store_id is blank",
        12: 'item_id "4.90123E+12" is damaged',
        13: 'quantity "4901234567894" is above',
        14: 'sold_at "9999-03-01" is not a date',
    }
    assert {at: why[: len(starts[at])] for at, why in result.rejected.items()} == starts


def test_a_lone_short_row_is_not_read_shifted(tmp_path):
    content = f"{HEADER}\n" + "1,A,2025-03-01,1,300\n" * 30 + "1,A,2025-03-01,300\n"
    assert read(tmp_path, content).rejected == {32: "the row has fewer cells than the header"}


def test_a_file_is_refused_only_above_the_share(tmp_path):
    content = f"{HEADER}\n" + "1,A,2025-03-01,1,1\n" * 19 + "1,A,2025-03-01,x,1\n"
    assert len(read(tmp_path, content).rows) == 19
    with pytest.raises(
        InputError, match=r"(?s)line 21: quantity .*2 of 21 rows.*max_rejected_share"
    ):
        read(tmp_path, content + "1,A,soon,1,1\n")


def test_a_footer_and_a_row_of_units_do_not_refuse_a_short_file(tmp_path):
    content = (
        CLEAN.replace("amount\n", "amount\n,,,pcs,$\n") + ",,,0.5,1000.5\nPrinted on 1 April\n"
    )
    result = read(tmp_path, content)
    assert (result.sales, list(result.rejected)) == (CLEAN_ROWS, [2, 6, 7])


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("calendar", "date,kind\n2025-03-01,party", 'kind "party" is not closed, holiday'),
        ("stores", "store_id,lat,lon\n1,139.7,35.6", 'latitude "139.7" is above 90'),
        ("stores", "store_id,closes_at\n1,late", 'closes_at "late" is not a time'),
        ("items", "item_id,batch_size\nA,0", 'batch_size "0" is not above 0'),
        ("sales", "item,date,qty,discount_rate\nA,2025-03-01,1,20", "is above 1. Write 0.2"),
        ("stock", "item,datetime,qty\nA,2025-03-01,-1", 'quantity "-1" is below 0'),
        ("stockouts", "item,start,end\nA,2025-03-01 12:00,2025-03-01 11:00", "before started_at"),
        ("population", "mesh,datetime,population\n53394611,2025-03-01,5", "nine-digit code"),
        ("population", "datetime,population\n2025-03-01,5", "no column mesh_code"),
        ("criteria_comparisons", "criterion,other_criterion,ratio\na,b,1/0", "not a number"),
    ],
)
def test_values_out_of_range(tmp_path, name, content, reason):
    with pytest.raises(InputError, match=reason):
        read(tmp_path, content, name)
