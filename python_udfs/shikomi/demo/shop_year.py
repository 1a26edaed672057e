"""A chain whose year holds each kind of trouble, one kind to a store or item, with its truth."""

from dataclasses import dataclass

import holidays
import numpy as np
import pandas as pd

from shikomi.demo.world import Inputs, World

PRICE, COST = 300, 90
# The troubles that have a store to themselves.
STORES = ("control", "errors", "till", "refit", "range", "feasts", "payday", "weather", "prices")
# Days before the last one.
TYPED_DAYS_AGO, BULK_DAYS_AGO, LOST_DAYS_AGO = 20, 3, range(2, 9)
DROPPED_DAYS_AGO, RENAMED_DAYS_AGO, REFIT_DAYS = 7, 10, 70
HEAT_WAVE_DAYS_AHEAD = range(3, 7)

_DAYS_AHEAD = 30
_STAPLES = {"loaf": 60, "roll": 120, "bun": 25}
_WEEKDAYS = np.array([0.9, 0.85, 0.9, 0.95, 1.05, 1.25, 1.1])
# Demand varies from day to day by 1 / sqrt(this), beyond the chance of counts.
_STEADINESS = 100


@dataclass(frozen=True)
class ShopYear:
    """`truth` has the mean full-price `demand` of each store, item and date, 30 days ahead too."""

    inputs: Inputs
    truth: pd.DataFrame


def simulate(world: World, stores: tuple[str, ...] = STORES, scale: float = 1) -> ShopYear:
    """Daily sales up to the end of `world`'s last day, with all demand multiplied by `scale`."""
    dates = pd.date_range(world.dates[0], periods=world.days + _DAYS_AHEAD)
    ahead = np.arange(len(dates)) - (world.days - 1)
    temperature = _temperature(world, dates, ahead)
    # The till gives a rate for each promotion, and the calendar states it.
    rate = np.where(ahead % 28 // 3 == 1, np.where(ahead // 28 % 3 == 0, 0.5, 0.1), 0)
    is_refit = (ahead > -REFIT_DAYS) & (ahead <= 2)

    truth, sales = [], []
    for store in stores:
        means = {item: np.full(len(dates), float(mean)) for item, mean in _STAPLES.items()}
        means |= _own_items(store, dates, ahead, temperature, rate)
        for item, mean in means.items():
            mean = (
                scale * mean * _WEEKDAYS[dates.day_of_week] * _whole_store(store, dates, is_refit)
            )
            rng = world.rng(f"shop year {store} {item}")
            sold = rng.poisson(mean * rng.gamma(_STEADINESS, 1 / _STEADINESS, len(dates)))
            keys = {"store_id": store, "item_id": item}
            truth.append(pd.DataFrame(keys | {"date": dates, "demand": mean}))
            for quantity, discount in _lines(store, item, sold, mean, ahead, rate):
                lines = keys | {"sold_at": dates, "quantity": quantity, "discount_rate": discount}
                sales.append(pd.DataFrame(lines)[(quantity > 0) & (ahead <= 0)])

    calendar = [
        pd.DataFrame({"store_id": "refit", "date": dates[is_refit], "kind": "closed"}),
        pd.DataFrame(
            {"store_id": "prices", "item_id": "offer", "date": dates, "kind": "promotion"}
        ).assign(discount_rate=rate)[rate > 0],
    ]
    rows = pd.concat(sales, ignore_index=True)
    # No one country keeps all the feasts that are planted, so that store names none.
    countries = [None if store == "feasts" else "JP" for store in stores]
    inputs = {
        "sales": rows.assign(amount=rows["quantity"] * PRICE * (1 - rows["discount_rate"])),
        "stores": pd.DataFrame({"store_id": stores, "country": countries}),
        "items": pd.DataFrame({"item_id": rows["item_id"].unique(), "price": PRICE, "cost": COST}),
        "calendar": pd.concat(calendar, ignore_index=True),
        "weather_daily": pd.DataFrame({"date": dates, "temperature_max": temperature}),
    }
    return ShopYear(inputs, pd.concat(truth, ignore_index=True))


def _temperature(world: World, dates: pd.DatetimeIndex, ahead: np.ndarray) -> np.ndarray:
    summer = np.cos(2 * np.pi * (dates.day_of_year.to_numpy() - 215) / 365.25)
    degrees = 20 + 11 * summer + world.rng("shop year weather").normal(0, 3, len(dates))
    return np.where(np.isin(ahead, HEAT_WAVE_DAYS_AHEAD), 36, degrees.round(1))


def _whole_store(store: str, dates: pd.DatetimeIndex, is_refit: np.ndarray) -> np.ndarray:
    """What multiplies all of a store's demand."""
    if store == "refit":
        return 1.0 * ~is_refit
    if store == "payday":
        return np.where(dates.day == 25, 1.6, 1)
    if store == "feasts":
        return 1.0 * ~((dates.month == 1) & (dates.day <= 3))
    return np.ones(len(dates))


def _own_items(
    store: str, dates: pd.DatetimeIndex, ahead: np.ndarray, degrees: np.ndarray, rate: np.ndarray
) -> dict[str, np.ndarray]:
    """The mean demand, on an average weekday, of the items that only this store has."""
    day = dates.strftime("%m-%d")
    if store == "range":
        return {
            "dropped": 40.0 * (ahead <= -DROPPED_DAYS_AGO),
            "back": 40.0 * ((ahead < -24) | (ahead > -3)),
            "old_code": 15.0 * (ahead <= -RENAMED_DAYS_AGO),
            "new_code": 15.0 * (ahead > -RENAMED_DAYS_AGO),
            "saturday": 40.0 * (dates.day_of_week == 5),
            "slow": np.full(len(dates), 0.3),
        }
    if store == "feasts":
        easter = _days_from(dates, "DE", "Easter Monday") + 1
        new_year = _days_from(dates, "CN", "Chinese New Year (Spring Festival)")
        return {
            "chicken": 30.0 * np.select([day == "12-24", day == "12-23"], [10, 4], 1),
            "christmas_cake": 100.0 * np.select([day == "12-24", day == "12-23"], [2, 1], 0),
            "stollen": 20.0 * ((day >= "11-18") & (day <= "12-24")),
            "ehomaki": 400.0 * (day == "02-03"),
            "easter_bun": 50.0 * ((easter >= -9) & (easter <= 0)),
            "lamb": 20.0 * np.where(easter == -1, 6, 1),
            "dumpling": 30.0 * np.where(new_year == -1, 5, 1),
            "fair_pie": 30.0 * np.where(day == "04-09", 8, 1),
        }
    if store == "weather":
        return {"noodles": 10 + 8 * np.maximum(degrees - 25, 0)}
    if store == "prices":
        return {"offer": 40 * (1 - rate) ** -1.8, "bento": np.full(len(dates), 30.0)}
    return {}


def _days_from(dates: pd.DatetimeIndex, country: str, name: str) -> np.ndarray:
    """The days since the first day of a holiday in the same year."""
    firsts = {
        year: min(holidays.country_holidays(country, years=year, language="en_US").get_named(name))
        for year in set(dates.year)
    }
    return (dates - pd.DatetimeIndex([firsts[year] for year in dates.year])).days.to_numpy()


def _lines(
    store: str, item: str, sold: np.ndarray, mean: np.ndarray, ahead: np.ndarray, rate: np.ndarray
) -> list[tuple[np.ndarray, np.ndarray | float]]:
    """The quantities and discount rates that the till records of what was sold."""
    if (store, item) == ("errors", "loaf"):
        return [(sold, 0), (49_123_456 * (ahead == -TYPED_DAYS_AGO), 0)]
    if (store, item) == ("errors", "roll"):
        return [(sold, 0), (np.round(15 * mean) * (ahead == -BULK_DAYS_AGO), 0)]
    if store == "till":
        return [(np.where(np.isin(-ahead, LOST_DAYS_AGO), np.round(sold / 4), sold), 0)]
    if item == "bento":
        return [(sold, 0), (np.maximum(np.round(1.7 * mean) - sold, 0), 0.5)]
    return [(sold, rate if item == "offer" else 0)]
