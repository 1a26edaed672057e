"""Random rows of any input for one small shop, made from the columns that inputs.py gives it."""

import os

import numpy as np
import pandas as pd

from shikomi import inputs

LAST_DAY = pd.Timestamp("2025-05-29")
DAYS = 50
ITEMS = ("bun", "cake", "loaf")

# What a column's type does not tell. A required column that is not here is filled by its type.
_CHOICES = {
    "store_id": ["S"],
    "item_id": ITEMS,
    "component_id": ["flour", "oven"],
    "category": ["bread", "sweet"],
    "country": ["FR", "JP"],
    "name": ["Fair", "Market"],
    "kind": ["closed", "event", "holiday", "ignore", "promotion"],
    "criterion": ["price"],
    "other_criterion": ["taste"],
    "ratio": [3],
    "latitude": [35.681],
    "longitude": [139.767],
    "opens_at": ["09:00"],
    "closes_at": ["17:00", "18:00"],
    "ready_at": ["09:00", "12:00", "14:00"],
    "price": [8, 10],
    "cost": [1, 3],
    "batch_size": [1, 4],
    "shelf_life_days": [1, 3],
    "lead_days": [0, 1],
    "weekday": [1, 5, 6],
    "discount_rate": [0.1, 0.4],
    "wind_speed": [2, 5],
    "solar_radiation": [5, 20],
}
_ALWAYS = ("store_id", "latitude", "longitude")


def sales(rng, first=1 - DAYS, last=0):
    """Receipts from 9:00 to 17:00, on days counted from `LAST_DAY`."""
    days = [LAST_DAY + pd.Timedelta(days=day) for day in range(first, last + 1)]
    stamps = [day + pd.Timedelta(minutes=minute) for day in days for minute in range(550, 1020, 25)]
    rows = pd.DataFrame({"sold_at": stamps}).merge(pd.DataFrame({"item_id": ITEMS}), how="cross")
    rows = rows.assign(store_id="S", quantity=rng.poisson(1.5, len(rows))).query("quantity > 0")
    is_reduced = (rows["sold_at"].dt.hour == 16) & (rng.random(len(rows)) < 0.3)
    return rows.assign(
        amount=rows["quantity"] * np.where(is_reduced, 6, 10),
        discount_rate=np.where(is_reduced, 0.4, 0),
        receipt_id=rows["sold_at"].dt.strftime("%H%M"),
    )


def rows_of(name, rng, is_full=False):
    """Rows of an input other than sales. Unless `is_full`, some optional columns are absent."""
    spec = inputs.INPUTS[name]
    count = 60 if spec.stamp and not spec.key else 20 if spec.stamp else 4
    # A record is of the last days, and anything else lies on both sides of the last one.
    days = rng.integers(-8, 8, count) if spec.key else rng.integers(-20, 1, count)
    dates = LAST_DAY + pd.to_timedelta(days, "D")
    times = dates + pd.to_timedelta(rng.integers(9, 17, count), "h")
    rows = {}
    for column, kind in spec.columns.items():
        is_needed = column in (*spec.required, *_ALWAYS)
        if not (is_needed or is_full or rng.random() < 0.6):
            continue
        if column in _CHOICES:
            rows[column] = rng.choice(_CHOICES[column], count)
        elif kind == inputs.DATE and (is_needed or column == "expires_on"):
            rows[column] = dates + pd.to_timedelta(rng.integers(0, 3, count) * (not is_needed), "D")
        elif kind == inputs.TIMESTAMP and is_needed:
            # Each further time of a row comes later, as an end does after its start.
            rows[column], times = times, times + pd.Timedelta(hours=2)
        elif kind in (inputs.NUMBER, inputs.DECIMAL):
            rows[column] = rng.integers(0 if is_needed else 1, 30, count)
        elif is_needed:
            rows[column] = f"some {column}"
    table = pd.DataFrame(rows)
    return table.drop_duplicates([column for column in spec.key if column in table] or None)


def write(path, rows, minute):
    """Writes a file with this time, so that the order of files does not depend on the clock."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(rows if isinstance(rows, str) else rows.to_csv(index=False), "utf-8")
    os.utime(path, (1_700_000_000 + 60 * minute,) * 2)
