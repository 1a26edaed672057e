"""Random tables, written in random dialects, come back as they were."""

import csv
import datetime as dt
import gzip
import io
import random

import pytest

from reading.samples import HEADER, read
from shikomi.reading import text

WIDE = str.maketrans("0123456789,.", "０１２３４５６７８９，．")
STAMPS = [
    lambda at: f"{at:%Y-%m-%dT%H:%M:%S}",
    lambda at: f"{at.year}/{at.month}/{at.day} {at.hour}:{at:%M:%S}",
    lambda at: f"{at:%d.%m.%Y %H:%M:%S}",
    lambda at: f"{at:%d/%m/%Y %H:%M:%S}",
    lambda at: f"{at:%m/%d/%Y %I:%M:%S %p}",
    lambda at: f"{at:%Y%m%d %H%M%S}",
    lambda at: f"{at - dt.timedelta(days=1):%Y/%m/%d} {at.hour + 24}:{at:%M:%S}",
    lambda at: f"{(at - dt.datetime(1899, 12, 30)).total_seconds() / 86400:.8f}",
]
JAPANESE = {
    "headers": ["店舗コード", "商品コード", "販売日時", "数量", "金額"],
    "items": ["鮭おにぎり", "①髙㈱弁当", "ｶﾗｱｹﾞ", "表示ソース"],
    "code_page": "cp932",
    "total": "合計",
    "stamps": [
        lambda at: (
            f"令和{at.year - 2018}年{at.month}月{at.day}日 {at.hour}時{at.minute}分{at.second}秒"
        ),
        lambda at: f"{at:%Y/%m/%d %H:%M:%S}".translate(WIDE),
    ],
    "numbers": [
        lambda n: f"{n:,.2f}".replace("-", "▲"),
        lambda n: f"{n:,.2f}".translate(WIDE),
        lambda n: f"￥{n:,g}",
    ],
}
WESTERN = {
    "headers": ["Store", "PRODUCT CODE", "Date/Time", "qty", "Net sales"],
    "items": ["Crème brûlée", "Brötchen", "Baker’s dozen", "Œuf"],
    "code_page": "cp1252",
    "total": "Grand Total",
    "stamps": [],
    "numbers": [
        lambda n: f"{n:,.2f} €".translate(str.maketrans(",.", ".,")),
        lambda n: f"({-n:,.2f})" if n < 0 else f"${n:,.2f}",
        lambda n: f"{n:g}",
    ],
}


def _table(rng, items):
    items = [*items, "0042", "A-1", 'Pie, 12" hot; big']
    start = dt.datetime(2024, 1, 1)
    stamps = [
        start + dt.timedelta(seconds=rng.randrange(6 * 10**7)) for _ in range(rng.randrange(40))
    ]
    # The 31st settles the order of day and month.
    return [
        (
            rng.choice(["001", "S2"]),
            rng.choice(items),
            at,
            rng.randrange(-8, 40) / 4,
            rng.randrange(-9999, 99_999) / 10,
        )
        for at in [*stamps, dt.datetime(2025, 3, 31, 9)]
    ]


def _written(rng, rows, place):
    stamp, number = rng.choice(STAMPS + place["stamps"]), rng.choice(place["numbers"])
    lines = [
        [store, item, stamp(at), number(n), number(amount)] for store, item, at, n, amount in rows
    ]
    if rng.random() < 0.5:
        lines.append([place["total"], "", "", "1", "1"])
    lines.insert(0, rng.choice([place["headers"], HEADER.split(",")]))
    order = rng.sample(range(5), 5)
    lines = [[line[at] for at in order] for line in lines]
    for _ in range(rng.randrange(3)):
        lines.insert(rng.randrange(len(lines)), rng.choice([[], [""] * 5]))
    stream = io.StringIO()
    csv.writer(
        stream,
        delimiter=rng.choice(",;\t"),
        quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        lineterminator=rng.choice(["\n", "\r\n"]),
    ).writerows([["Report, March"]] * rng.randrange(3) + lines)
    data = stream.getvalue().encode(
        rng.choice(["utf-8", "utf-8-sig", "utf-16", place["code_page"]])
    )
    return gzip.compress(data) if rng.random() < 0.2 else data


@pytest.mark.parametrize("seed", range(10))
def test_random_dialects(tmp_path, monkeypatch, seed):
    rng = random.Random(seed)
    for _ in range(25):
        monkeypatch.setattr(text, "CHUNK_BYTES", rng.choice([700, 1 << 20]))
        place = rng.choice([JAPANESE, WESTERN])
        rows = _table(rng, place["items"])
        result = read(tmp_path, _written(rng, rows, place))
        assert (result.sales, result.rejected) == (rows, {})
