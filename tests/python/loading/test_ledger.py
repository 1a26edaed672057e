"""Which files count, as they come, change and go."""

import hashlib
import os
import shutil
from pathlib import Path

import pytest

from shikomi import loading
from shikomi.errors import InputError
from shikomi.loading import ledger, paths, schema, writing
from shikomi.reading import text
from shop import SALES

FIRST, SECOND = "1,A,2025-03-01 10:00,1,r1", "1,A,2025-03-02 10:00,10,r2"


def statuses(shop):
    return dict(shop.rows("load_log", "file, status"))


def test_the_same_bytes_count_once_and_outlive_a_change_of_the_original(shop):
    shop.write("sales/b.csv", SALES, FIRST)
    shop.write("sales/a.csv", SALES, FIRST)
    assert shop.load().total() == 1
    assert statuses(shop) == {"sales/b.csv": "loaded", "sales/a.csv": "duplicate"}
    shop.write("sales/b.csv", SALES, SECOND)
    assert shop.load().total() == 11


def test_a_renamed_file_is_still_replaced_by_its_correction(shop):
    shop.write("sales/a.csv", SALES, FIRST)
    shop.load()
    (shop.data / "sales/a.csv").rename(shop.data / "sales/b.csv")
    shop.load().write("sales/b.csv", SALES, SECOND)
    assert shop.load().total() == 10
    assert "those rows are gone" in shop.notes()


def test_an_archived_file_stays_until_it_is_forgotten(shop):
    shop.write("sales/a.csv", SALES, FIRST)
    shop.write("sales/b.csv", SALES, SECOND)
    shop.load()
    (shop.data / "sales/a.csv").unlink()
    assert shop.load().total() == 11
    assert statuses(shop)["sales/a.csv"] == "archived"
    with pytest.raises(InputError, match=r"Did you mean sales/[ab]\.csv"):
        loading.forget(shop.connection, "sales/c.csv")
    loading.forget(shop.connection, "a.csv")
    assert shop.load().rows("store_days", "date") == [("2025-03-02",)]


@pytest.mark.parametrize(("line", "total"), [(SECOND, 11), ("1,A,2025-03-01 11:00,5,r9", 5)])
def test_a_name_that_comes_back_replaces_only_its_own_days(shop, line, total):
    path = shop.write("sales/export.csv", SALES, FIRST)
    shop.load()
    path.unlink()
    shop.load().write("sales/export.csv", SALES, line)
    assert shop.load().total() == total


def test_a_refused_file_keeps_its_earlier_rows_and_lets_the_others_load(shop):
    shop.write("sales/a.csv", SALES, FIRST)
    shop.load().write("sales/a.csv", SALES, "1,A,soon,7,r1")
    shop.write("sales/b.csv", SALES, SECOND)
    with pytest.raises(InputError, match=r'sales/a.csv line 2: sold_at "soon"'):
        shop.load()
    assert shop.connection.sql("select sum(quantity) from shikomi_ledger.sales").fetchall() == [
        (11,)
    ]


def test_a_streamed_file_that_is_refused_at_its_end_leaves_no_rows(shop, monkeypatch):
    monkeypatch.setattr(text, "CHUNK_BYTES", 100)
    monkeypatch.setattr(writing, "_HELD_ROWS", 5)
    shop.write("sales/good.csv", SALES, *[SECOND] * 20)
    bad = shop.write("sales/bad.csv", SALES, *[FIRST] * 20, *["1,A,soon,1,r1"] * 5)
    with pytest.raises(InputError):
        shop.load()
    bad.unlink()
    assert shop.load().total() == 200
    assert shop.connection.sql("select count(*) from shikomi_ledger.sales").fetchall() == [(20,)]


def test_a_load_that_stops_before_its_last_step_changes_nothing(shop, monkeypatch):
    shop.write("sales/a.csv", SALES, FIRST)
    shop.load().write("sales/a.csv", SALES, SECOND)
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(paths, "save", lambda *_: 1 / 0)
        shop.load()
    assert shop.total() == 1
    assert shop.load().total() == 10


def test_a_reading_setting_reads_the_files_again(shop):
    shop.write("sales.csv", SALES, "1,A,03/04/2025,1,r1")
    assert shop.load(date_order="dmy").rows("store_days", "date") == [("2025-04-03",)]
    assert shop.load(date_order="mdy").rows("store_days", "date") == [("2025-03-04",)]


def test_a_file_is_hashed_again_only_when_touched(shop, monkeypatch):
    hashed, digest = [], hashlib.file_digest
    monkeypatch.setattr(ledger, "_SETTLED_NANOSECONDS", 0)
    monkeypatch.setattr(hashlib, "file_digest", lambda *a: hashed.append(1) or digest(*a))
    path = shop.write("sales.csv", SALES, FIRST)
    assert (shop.load().load().total(), len(hashed)) == (1, 1)
    before = path.stat()
    path.write_text(path.read_text().replace(",1,r1", ",2,r1"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert shop.load().total() == 2


def test_files_that_are_not_read_are_reported(shop):
    for name in ("till.csv", "jma_tokyo.csv", "sales/scan.pdf", "sales/~$a.xlsx", ".DS_Store"):
        shop.write(name, SALES, FIRST)
    with pytest.raises(InputError, match=r"(?s)holds no sales.*till.csv: .*such as sales/"):
        shop.load()
    shutil.copy(shop.data / "till.csv", shop.data / "Sales.CSV")
    ignored = dict(shop.load().rows("load_log", "file, note", "status = 'ignored'"))
    assert list(ignored) == ["jma_tokyo.csv", "sales/scan.pdf", "till.csv"]
    assert "weather_daily/" in ignored["jma_tokyo.csv"]
    assert "till.csv" in shop.notes()


def test_rejected_rows_follow_their_file(shop):
    shop.write("sales.csv", SALES, *[FIRST] * 30, "1,A,2025-03-01 10:00,x,r1")
    rejected = shop.load().rows("rejected_rows", "file, line, reason")
    assert rejected == [("sales.csv", 32, 'quantity "x" is not a number')]
    shop.write("sales.csv", SALES, FIRST)
    assert shop.load().rows("rejected_rows") == []


def test_format_1_keeps_its_columns():
    """A column may be added at the end of a table. Changing one needs a new format version."""
    stored = (Path(__file__).parent / "format_1.txt").read_text().splitlines()
    for line in stored:
        name, columns = line.split(": ")
        current = ", ".join(f"{column} {kind}" for column, kind in schema.TABLES[name].items())
        assert current.startswith(columns)
    assert len(stored) == 16
