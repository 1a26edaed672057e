"""Files that come back, are emptied or leave, and folders that take each other's place."""

import shutil

import pytest

from shikomi import loading
from shikomi.loading import ledger
from shop import SALES

OVERRIDES = "item_id,date,quantity"


@pytest.fixture(autouse=True)
def sales(shop):
    shop.write("sales.csv", SALES, "S,A,2025-05-29,10,")


def noted(shop, code):
    return [note for (note,) in shop.load().rows("loading_notes", "note", f"code = '{code}'")]


def test_a_quantity_that_is_changed_back_counts_as_the_newest(shop):
    for number, quantity in enumerate((50, 80, 50)):
        shop.write(f"overrides/{number}.csv", OVERRIDES, f"A,2025-05-31,{quantity}")
        assert shop.load().rows("stg_overrides", "quantity") == [(quantity,)]
    (shop.data / "overrides/2.csv").unlink()
    assert shop.load().rows("stg_overrides", "quantity") == [(80,)]


def test_an_emptied_file_of_coming_days_loses_its_rows(shop):
    shop.write("overrides.csv", OVERRIDES, "A,2025-05-31,500")
    shop.load().write("overrides.csv")
    assert shop.load().rows("stg_overrides") == []
    assert shop.rows("load_log", "status", "file = 'overrides.csv'") == [("ignored",)]


def test_an_emptied_file_of_sales_keeps_its_rows_with_a_warning(shop):
    shop.load().write("sales.csv")
    assert len(noted(shop, "file_emptied")) == 1
    assert shop.total() == 10
    [(status, note)] = shop.rows("load_log", "status, note")
    assert status == "loaded"
    assert "still count" in note


@pytest.mark.parametrize(
    ("name", "header", "old", "new", "is_warned_of"),
    [
        ("capacity", "component_id,quantity", "A,35", None, True),
        ("calendar", "date,kind", "2025-06-04,closed", "2025-06-11,closed", True),
        (
            "calendar",
            "date,kind",
            "2025-06-04,closed",
            "2025-06-04,closed\n2025-06-11,closed",
            False,
        ),
        ("calendar", "date,kind", "2025-05-01,closed", None, False),
        ("overrides", OVERRIDES, "A,2025-05-31,5", "A,2025-05-31,6", False),
        ("items", "item_id,price,cost", "A,5,2", "A,6,3", False),
        ("items", "item_id,price,cost", "A,5,2", "A,6,", True),
        ("waste", OVERRIDES, "A,2025-05-29,5", None, False),
    ],
)
def test_a_file_that_has_left_is_named_while_it_shapes_a_coming_day(
    shop, name, header, old, new, is_warned_of
):
    path = shop.write(f"{name}/old.csv", header, old)
    assert noted(shop, "file_departed") == []
    path.unlink()
    if new:
        shop.write(f"{name}/new.csv", header, new)
    notes = noted(shop, "file_departed")
    assert [f'shikomi forget "{name}/old.csv"' in note for note in notes] == [True] * is_warned_of
    loading.forget(shop.connection, f"{name}/old.csv")
    assert noted(shop, "file_departed") == []


@pytest.mark.parametrize("name", ["sales.csv", "sales/other.csv"])
def test_another_shop_s_folder_is_warned_of_and_a_moved_one_is_not(shop, tmp_path, name):
    shop.load()
    shop.data = shutil.move(shop.data, tmp_path / "moved")
    assert noted(shop, "folder_replaced") == []
    shop.data = tmp_path / "other"
    shop.write(name, SALES, "T,B,2025-05-29,7,")
    for _ in range(2):
        [note] = noted(shop, "folder_replaced")
        assert str(tmp_path / "moved") in note


def test_without_change_times_an_edit_that_keeps_the_signature_is_found(shop, monkeypatch):
    monkeypatch.setattr(ledger, "_HAS_CHANGE_TIMES", False)
    monkeypatch.setattr(ledger, "_SETTLED_NANOSECONDS", -1)
    monkeypatch.setattr(ledger.folder, "signature", lambda _: "as on Windows")
    shop.load().write("sales.csv", SALES, "S,A,2025-05-29,99,")
    assert shop.load().total() == 99
