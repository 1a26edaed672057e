"""What all simulated stores share: the dates, the holidays and Tokyo-like weather."""

import datetime as dt
import zlib
from dataclasses import dataclass
from functools import cached_property

import holidays
import numpy as np
import pandas as pd

# Input name to rows, in the input's own columns.
Inputs = dict[str, pd.DataFrame]

_WEATHER_FORECAST_DAYS = 7


@dataclass(frozen=True)
class World:
    """`days` of trade, the last of them cut off at `now` as a mid-afternoon export would be."""

    days: int = 730
    now: dt.datetime = dt.datetime(2025, 10, 17, 17)
    seed: int = 0

    def rng(self, purpose: str) -> np.random.Generator:
        """A stream of its own for each purpose, so that one scene's draws move no other's."""
        return np.random.default_rng([self.seed, zlib.crc32(purpose.encode())])

    @cached_property
    def dates(self) -> pd.DatetimeIndex:
        return pd.date_range(end=self.now.date(), periods=self.days)

    @cached_property
    def is_holiday(self) -> np.ndarray:
        calendar = holidays.country_holidays("JP")
        return np.array([day in calendar for day in self.dates])

    @cached_property
    def weather(self) -> pd.DataFrame:
        """The `weather_daily` input: a row for each of `dates`, then a week's forecast."""
        rng = self.rng("weather")
        dates = pd.date_range(self.dates[0], periods=self.days + _WEATHER_FORECAST_DAYS)
        summer = np.cos(2 * np.pi * (dates.day_of_year.to_numpy() - 215) / 365.25)
        spell = pd.Series(rng.normal(0, 5, len(dates))).ewm(alpha=0.35).mean().to_numpy()
        is_wet = rng.random(len(dates)) < 0.28 + 0.08 * summer
        rain = is_wet * rng.gamma(0.9, 12, len(dates))
        mean = 16.5 + 11 * summer + spell - 1.5 * is_wet
        sun = (15 + 5 * summer) * np.where(is_wet, 0.35, 1.1) * rng.uniform(0.7, 1.2, len(dates))
        humidity = 62 + 10 * summer + 16 * is_wet + rng.normal(0, 5, len(dates))
        measures = {
            "temperature_mean": mean,
            "temperature_max": mean + 2 + sun / 6,
            "precipitation": rain,
            "humidity": humidity.clip(15, 100),
            "solar_radiation": sun,
            "wind_speed": rng.gamma(6, 0.45, len(dates)),
        }
        return pd.DataFrame({"date": dates.date} | {k: v.round(1) for k, v in measures.items()})
