"""The features of a simulated counter, worked out in pandas and so independently of the SQL."""

import pandas as pd
import pyarrow as pa

from shikomi.demo import counter
from shikomi.relations import paper

KEYS = ["item_id", "date"]


def days(world):
    calendar = pd.DataFrame({"date": world.dates, "weekday": world.dates.day_of_week + 1})
    calendar["is_day_off"] = (calendar["weekday"] >= 6) | world.is_holiday
    weather = world.weather.drop(columns="date").reindex(
        columns=[*paper.WEATHER, *paper.WEATHER_KINDS]
    )
    return calendar.join(weather)


def shelf_days(world, inputs):
    """Complete days, in the form of the model of this name."""
    sales = inputs["sales"].assign(date=inputs["sales"]["sold_at"].dt.normalize())
    is_late = sales["sold_at"].dt.hour >= counter.COUNTS
    made = inputs["production"].assign(date=inputs["production"]["produced_at"].dt.normalize())
    rows = made.set_index(KEYS)[["quantity"]].sort_index()
    rows["sold_before"] = sales[~is_late].groupby(KEYS)["quantity"].sum()
    rows["sold_after"] = sales[is_late].groupby(KEYS)["quantity"].sum()
    rows = rows.fillna(0).reset_index().merge(days(world)[:-1])
    rows["sold"] = rows["sold_before"] + rows["sold_after"]
    rows["stock"] = rows["quantity"] - rows["sold_before"]
    rows["waste"] = rows["quantity"] - rows["sold"]
    rows["restocked"] = 0.0
    rows["store_sold_before"] = rows.groupby("date")["sold_before"].transform("sum")

    def earlier(column, by, count):
        return rows.groupby(by)[column].transform(lambda v: v.shift().rolling(count, 1).mean())

    rows["recent_before"] = earlier("sold_before", "item_id", 28)
    rows["recent_after"] = earlier("sold_after", "item_id", 28)
    rows["store_recent_before"] = earlier("store_sold_before", "item_id", 28)
    usual = earlier("sold_after", ["item_id", "weekday"], 8)
    rows["usual_after"] = usual.fillna(rows["recent_after"])
    return rows.drop(columns="quantity").merge(inputs["items"][["item_id", "category"]])


def stockout_hours(simulated):
    sales, outs = simulated.inputs["sales"], simulated.stockouts
    sales = sales.assign(date=sales["sold_at"].dt.normalize(), clock_hour=sales["sold_at"].dt.hour)
    hours = pd.DataFrame({"clock_hour": range(counter.OPENS, counter.CLOSES)})
    outs = outs.assign(date=outs["started_at"].dt.normalize()).merge(hours, how="cross")
    started = (outs["started_at"] - outs["date"]) / pd.Timedelta(hours=1)
    outs["sold_out_share"] = (outs["clock_hour"] + 1 - started).clip(0, 1)
    keys = [*KEYS, "clock_hour"]
    rows = pd.concat([sales[[*keys, "quantity"]], outs[[*keys, "sold_out_share"]]])
    rows = rows.groupby(keys, as_index=False).sum()
    rates = sales.groupby(KEYS, as_index=False)["discount_rate"].max()
    rows = rows[rows["date"] < rows["date"].max()].merge(rates, how="left")
    return rows.merge(simulated.inputs["items"][["item_id", "category"]])


def table(rows):
    return pa.Table.from_pandas(rows, preserve_index=False)
