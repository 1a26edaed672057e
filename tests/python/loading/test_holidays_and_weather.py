"""The places that holidays are known for, and the weather that counts as wet."""

import datetime as dt

import pytest

from shop import SALES


@pytest.mark.parametrize(
    ("place", "holiday"),
    [
        ("GB,GB-ENG", "2025-08-25"),
        ("gb,sct", "2025-08-04"),
        ("GB,", "2025-04-21"),
        ("FR,FR-IDF", "2025-07-14"),
        ("FR,75", "2025-07-14"),
        ("FR,67", "2025-12-26"),
        ("DE,bayern", "2025-01-06"),
        ("DE,Bavaria", "2025-01-06"),
        ("CH,Zurich", "2025-04-18"),
        ("ES,ES-B", "2025-09-11"),
        ("IT,IT-25", "2025-08-15"),
        ("GBR,", "2025-04-21"),
    ],
)
def test_subdivisions_as_people_write_them(shop, place, holiday):
    shop.write("sales.csv", SALES, "S,A,2025-03-01 10:00,1,")
    shop.write("stores.csv", "store_id,country,subdivision", f"S,{place}")
    assert (holiday,) in shop.load().rows("public_holidays", "date")
    if place == "GB,":
        assert "England's bank holidays" in shop.notes()


@pytest.mark.parametrize(
    ("place", "codes"),
    [
        *((f"{country},", ["holidays_need_subdivision"]) for country in ("CH", "CA", "AU")),
        ("FR,", ["regional_holidays_unused"]),
        ("GBR,", ["england_assumed"]),
        ("CH,ZH", []),
        ("JP,", []),
    ],
)
def test_holidays_that_a_subdivision_would_add_are_noted(shop, place, codes):
    shop.write("sales.csv", SALES, "S,A,2025-03-01 10:00,1,")
    shop.write("stores.csv", "store_id,country,subdivision", f"S,{place}")
    assert shop.load().table("loading_notes")["code"].tolist() == codes


def test_every_kind_of_precipitation_is_wet(shop):
    shop.write("sales.csv", SALES, "S,A,2025-03-01 10:00,1,")
    wet, dry = [10, 13, 14, 15, 16, 17, 18, 19, 22, 23, 101], [1, 2, 4, 8, 28]
    start = dt.datetime(2025, 3, 1)
    rows = (f"{start + dt.timedelta(hours=at)},{code}" for at, code in enumerate(wet + dry))
    shop.write("weather_hourly.csv", "ダウンロードした時刻", ",東京", "年月日時,天気", ",", *rows)
    found = shop.load().rows("stg_weather_hourly", "valid_at, is_wet")
    assert [is_wet for _, is_wet in found] == [True] * len(wet) + [False] * len(dry)
