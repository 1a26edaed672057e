"""The links between one store's items, for use without the warehouse."""

from typing import Any, TypedDict

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.settings import RelationSettings
from shikomi.support.arrays import day_numbers
from shikomi.support.defaults import with_defaults
from shikomi.switching.stockouts import StockoutTest, weigh_stockouts


class SwitchModel(TypedDict):
    links: list[StockoutTest]


@with_defaults(rows={"discount_rate": 0.0})
def fit_switching(rows: pa.Table, settings: Any, items: pa.Table) -> SwitchModel:
    """The substitutes that `weigh_stockouts` finds, knowing neither holidays nor the weather.

    Args:
        rows: In the form of `stockout_hours`.
        settings: A `RelationSettings`. Anything else stands for its defaults.
        items: The item_id and category of each item.
    """
    settings = settings if isinstance(settings, RelationSettings) else RelationSettings()
    category = items["category"].take(pc.index_in(rows["item_id"], items["item_id"]))
    rows = rows.select([name for name in rows.column_names if name != "category"])
    dates = np.unique(day_numbers(rows["date"]))
    weekday, unknown = (dates + 3) % 7 + 1, np.full(len(dates), np.nan)
    days = {"date": pa.array(dates, pa.date32()), "weekday": weekday, "is_day_off": weekday >= 6}
    days |= {"temperature_mean": unknown, "precipitation": unknown}
    tests = weigh_stockouts(rows.append_column("category", category), settings, pa.table(days))
    found = (test for test in tests["tests"] if test["q_value"] <= settings.relation_fdr)
    return {"links": [test for test in found if test["effect"] > 0]}
