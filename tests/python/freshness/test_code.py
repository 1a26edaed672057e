"""The one stamp of the code, and what follows when it changes."""

import pytest

from driving import copy_project
from shikomi.freshness import code
from shop import SALES, Shop


@pytest.mark.parametrize(
    "changed",
    [
        "python_udfs/shikomi/reading/delimited.py",
        "python_udfs/shikomi/inputs.py",
        "python_udfs/shikomi/tills/square.yml",
        "seeds/column_aliases.csv",
        "models/common/item_days.sql",
        "macros/sql/setting.sql",
    ],
)
def test_the_stamp_covers_every_kind_of_file_and_not_their_place(tmp_path, changed):
    project = copy_project(tmp_path)
    stamp = code._stamp.__wrapped__
    assert stamp(project / "python_udfs/shikomi", project) == code.stamp()
    with (project / changed).open("a") as file:
        file.write("\n")
    assert stamp(project / "python_udfs/shikomi", project) != code.stamp()


def test_other_code_reads_the_files_again_and_builds_their_days_again(tmp_path, monkeypatch):
    shop = Shop(tmp_path)
    shop.write("sales.csv", SALES, "S,A,2025-03-01,2,", "S,B,2025-03-01,3,")
    shop.load().connection.execute("delete from shikomi_ledger.sales where item_id = 'B'")
    assert shop.load().rows("item_days", "item_id") == [("A",)]
    monkeypatch.setattr(code, "stamp", lambda: "mended")
    assert shop.load().rows("item_days", "item_id") == [("A",), ("B",)]
