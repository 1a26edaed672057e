"""The drivers' input tables for simulated sales, made with pandas.

A build takes far longer than a fit, so repeated simulations go round dbt. A test holds these
tables to the SQL models' own.
"""

from typing import Any

import pandas as pd
import pyarrow as pa

from shikomi import drivers
from shikomi.demo.world import World
from shikomi.settings import DriverSettings
from shikomi.support.model_text import to_json


def store_day_factors(world: World) -> pa.Table:
    weather = world.weather[: world.days].set_index(world.dates)
    wide = weather[["humidity", "precipitation"]].copy()
    temperature = weather["temperature_mean"][:-1]
    around = temperature.rolling(31, center=True, min_periods=1).mean()
    wide["temperature_anomaly"] = (temperature - around).round(4)
    for lag in (1, 3, 7):
        wide[f"temperature_diff_{lag}d"] = weather["temperature_mean"].diff(lag).round(4)
        wide[f"solar_diff_{lag}d"] = weather["solar_radiation"].diff(lag).round(4)
    calendar = {"weekday": world.dates.day_name().str[:3].str.lower()}
    calendar["month"] = world.dates.strftime("%m")
    flags = pd.get_dummies(pd.DataFrame(calendar, world.dates)).assign(holiday=world.is_holiday)
    wide = wide.join(flags.astype(float).where(flags))[:-1]
    rows = wide.rename_axis("date").reset_index().melt("date", var_name="factor").dropna()
    rows["scale"] = rows["value"].abs().groupby(rows["factor"]).transform("max")
    return pa.table(rows.assign(scaled_value=rows["value"] / rows["scale"]).reset_index(drop=True))


def item_day_factors(sales: pd.DataFrame) -> pa.Table:
    """From a row per item and day, perhaps with `discount_rate` and `is_promotion`."""
    rows = pd.DataFrame({"item_id": sales["item_id"], "date": pd.to_datetime(sales["sold_at"])})
    for name in ("quantity", "discount_rate"):
        rows[name] = sales.get(name, 0.0)
        rows[f"largest_{name}"] = rows.groupby("item_id")[name].transform("max")
        rows[f"scaled_{name}"] = rows[name] / rows[f"largest_{name}"]
    rows["is_promotion"] = sales.get("is_promotion", False)
    return pa.table(rows.reset_index(drop=True))


def fit(world: World, sales: pd.DataFrame, **settings: Any) -> dict[str, Any]:
    return drivers.fit_store(
        item_day_factors(sales), DriverSettings(**settings), store_day_factors(world)
    )


def group(
    model: dict[str, Any], previous: dict[str, Any] | None = None, **settings: Any
) -> dict[str, Any]:
    return drivers.group_items(
        pa.table({"store_id": ["B01"], "model": [to_json(model)]}),
        DriverSettings(**settings),
        previous and pa.table({"model": [to_json(previous)]}),
    )
