"""Exports that share days count once, in whatever order they come."""

import random
import shutil

import pytest

from shop import SALES, Shop

# Each case is a store: its files from old to new, as "time quantity receipt", and its total.
CASES = {
    "corrected receipt": ([["9 1 a", "9 2 a", "10 4 b"], ["9 8 a"]], 12),
    "equal lines in one file": ([["9 1", "9 1"]], 2),
    "the same day twice": ([["9 1", "9 1", "10 2"], ["10 2", "9 1", "9 1"]], 4),
    "morning then whole day": ([["9 1"], ["9 1", "9 1", "15 2"]], 4),
    "whole day then morning": ([["9 1", "9 1", "15 2"], ["9 1"]], 4),
    "split by time": ([["9 1", "10 2"], ["15 4"], ["16 8"]], 15),
    "two tills": ([["9 1", "10 2", "11 4"], ["9 1", "10 8", "11 4"]], 20),
    "overlapping hours": ([["9 1", "10 2", "11 4"], ["10 2", "11 4", "12 8"]], 15),
    "with and without receipts": ([["9 1 a", "10 2 b"], ["9 1", "10 2"]], 3),
    "some without receipts": ([["9 1 a", "10 2"], ["9 1 a", "10 2", "11 4 c"]], 7),
}


def test_overlap_rules(shop):
    for age in range(3):
        lines = [
            f"{store},A,2025-03-01 {hour}:00,{quantity},{''.join(receipt)}"
            for store, (files, _) in CASES.items()
            for hour, quantity, *receipt in map(str.split, files[age] if age < len(files) else [])
        ]
        shop.write(f"sales/{9 - age}.csv", SALES, *lines)
    expected = {store: total for store, (_, total) in CASES.items()}
    assert dict(shop.load().rows("store_days", "store_id, quantity")) == expected
    assert dict(shop.rows("item_days", "store_id, quantity")) == expected
    warned = shop.rows("loading_notes", "store_id", "kind = 'warning'")
    assert warned == [("corrected receipt",), ("two tills",)]
    [(counted,)] = shop.rows("load_log", "sum(rows_loaded - rows_repeated)")
    assert counted == len(shop.rows("stg_sales"))


class Exporter:
    """Sends the truth in pieces: late, again, corrected, split, overlapping, and then archived."""

    def __init__(self, shop, rng):
        self.shop, self.rng = shop, rng
        self.archive = shop.data.with_name("archive")
        self.archive.mkdir()
        # Store R has receipt numbers, and N has none.
        self.truth = {
            (store, day, hour): [rng.choice("AB"), rng.randint(1, 3), rng.randint(1, 2)]
            for store in "RN"
            for day in range(1, 7)
            for hour in range(9, 13)
        }
        self.files, self.sent, self.count = {}, set(), 0

    def step(self):
        moves = [self.export, self.export, self.split]
        moves += [self.copy, self.correct, self.amend, self.put_away, self.rename] * bool(
            self.files
        )
        self.rng.choice(moves)()

    def export(self):
        first, stores = self.rng.randint(1, 6), self.rng.choice(["R", "N", "RN"])
        days = range(first, first + self.rng.randint(1, 3))
        until = self.rng.randint(9, 14)
        keys = [k for k in self.truth if k[0] in stores and k[1] in days]
        self._send([k for k in keys if k[1] < days[-1] or k[2] <= until])

    def split(self):
        day = self.rng.randint(1, 6)
        keys = [key for key in self.truth if key[1] == day]
        self._send([key for key in keys if key[2] == 9])
        self._send([key for key in keys if key[2] > 9])

    def copy(self):
        name = self.rng.choice(sorted(self.files))
        self._send(self.files[name])

    def correct(self):
        """A receipt changes, and a file that holds it is exported again under its name."""
        name = self.rng.choice(sorted(self.files))
        for key in [key for key in self.files[name] if key[0] == "R"][:1]:
            self.truth[key][1] += 10 * self.count
            self.count += 1
            self._send(self.files[name], name)

    def amend(self):
        """A receipt changes, and comes in a file of its own."""
        for key in sorted(key for key in self.sent if key[0] == "R")[:1]:
            self.truth[key][1] += 10 * self.count
            self._send([key])

    def put_away(self):
        self.shop.load()
        name = self.rng.choice(sorted(self.files))
        del self.files[name]
        shutil.move(self.shop.data / name, self.archive)

    def rename(self):
        old, new = self.rng.choice(sorted(self.files)), self._new_name()
        self.files[new] = self.files.pop(old)
        (self.shop.data / old).rename(self.shop.data / new)

    def _new_name(self):
        self.count += 1
        return f"sales/{self.rng.randrange(100)}_{self.count}.csv"

    def _send(self, keys, name=None):
        name = name or self._new_name()
        lines = []
        for store, day, hour in keys:
            item, quantity, repeats = self.truth[store, day, hour]
            receipt = hour if store == "R" else ""
            lines += [f"{store},{item},2025-03-0{day} {hour}:00,{quantity},{receipt}"] * repeats
        self.shop.write(name, SALES, *lines)
        self.files[name] = keys
        self.sent.update(keys)


@pytest.mark.parametrize("seed", range(5))
def test_any_sequence_of_loads_ends_like_one_load_and_like_the_truth(shop, tmp_path, seed):
    exporter = Exporter(shop, random.Random(seed))
    for _ in range(7):
        for _ in range(3):
            exporter.step()
        totals = {}
        for store, day, hour in exporter.sent:
            item, quantity, repeats = exporter.truth[store, day, hour]
            key = (store, item, f"2025-03-0{day}")
            totals[key] = totals.get(key, 0) + quantity * repeats
        loaded = shop.load().rows("item_days", "store_id, item_id, date, quantity")
        assert loaded == sorted((*key, total) for key, total in totals.items())

    shutil.copytree(shop.data, tmp_path / "at_once")
    shutil.copytree(exporter.archive, tmp_path / "at_once" / "sales" / "archive")
    at_once = Shop(tmp_path / "at_once").load()
    for model in ("store_days", "run_dates", "store_freshness", "item_hours", "item_days"):
        assert shop.rows(model) == at_once.rows(model)
