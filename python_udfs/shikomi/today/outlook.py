"""One store's demand over one day: the daily forecast, spread over the hours and moved by news."""

import dataclasses
from dataclasses import dataclass

import numpy as np

from shikomi.hours.array import HOURS
from shikomi.hours.shapes import Shapes
from shikomi.support.arrays import divide
from shikomi.today import pace
from shikomi.today.demand import Demand, Values
from shikomi.today.fitting import UNLEARNED, ItemModel, StoreModel

# An hour that is newly open has no sales yet, and gets this share of a day.
_LEAST_SHARE = 1e-5
# A store that sold nothing in an hour with this many expected purchases was shut, not slow.
_SILENT_PURCHASES = 7
# The next hour moves this far toward the store's hourly forecast.
_CROWD_WEIGHT = 0.7
# Each later hour keeps this part of the move in the hour before.
_CROWD_FADE = 0.4


@dataclass(frozen=True)
class Day:
    """A store's trading day. All times are hours since the start of its hour 0.

    Attributes:
        day_type: 1 for Monday to 7 for Sunday, or 8 for a holiday.
        is_day_off: Whether it is a weekend day or a holiday.
        open_hours: The hours in which the store is open.
        closes_at: The closing time.
    """

    day_type: int
    is_day_off: bool
    open_hours: list[int]
    closes_at: float


@dataclass(frozen=True)
class Plan:
    """The daily forecast of each item, in units: its `mean`, `sd` and `batch` size."""

    items: list[str]
    mean: np.ndarray
    sd: np.ndarray
    batch: np.ndarray


@dataclass(frozen=True)
class Outlook:
    """Demand at full price, with a row for each item. `hourly` has the mean of each whole hour.

    >>> day = Day(day_type=1, is_day_off=False, open_hours=[9, 10, 11, 12], closes_at=13)
    >>> plan = Plan(["bun"], mean=np.array([40.0]), sd=np.array([9.0]), batch=np.array([1.0]))
    >>> Outlook.before_opening(None, day, plan).between(10.5, 13).mean.round(1).tolist()
    [[25.0]]
    """

    model: StoreModel
    day: Day
    items: list[ItemModel]
    hourly: np.ndarray
    variation: np.ndarray

    @classmethod
    def before_opening(cls, model: StoreModel | None, day: Day, plan: Plan) -> "Outlook":
        """The plan's day, spread over the open hours. Without a model it is spread evenly."""
        model = model or UNLEARNED
        items = [
            model["items"].get(item) or _new_item(mean, sd, batch)
            for item, mean, sd, batch in zip(
                plan.items, plan.mean, plan.sd, plan.batch, strict=True
            )
        ]
        shapes = Shapes(np.array(model["profile"]), np.array([item["tilt"] for item in items]))
        shares = shapes.shares(np.array([day.day_type]), np.array([day.is_day_off]))[:, 0]
        shares = (shares + _LEAST_SHARE) * np.isin(np.arange(HOURS), day.open_hours)
        mean, sd = plan.mean[:, None], plan.sd[:, None]
        dispersion = np.array([[item["dispersion"]] for item in items])
        variation = divide(sd**2 - dispersion * mean, mean**2).clip(0, 1)
        hourly = mean * divide(shares, shares.sum(axis=1, keepdims=True))
        return cls(model, day, items, hourly, variation)

    def paced(self, now: float, sold: np.ndarray, exposure: Values = 1.0) -> "Outlook":
        """The outlook at the time `now`.

        Args:
            now: The time up to which sales are known.
            sold: Units by item and hour, as they would have been at full price.
            exposure: The share of each of those hours in which the item was in stock.
        """
        dispersion = self._column("dispersion")
        passed = self._passed(np.array(now))
        usual = self.hourly * passed / dispersion
        sold = sold * (passed > 0) * np.isin(np.arange(HOURS), self.day.open_hours) / dispersion
        was_shut = (usual.sum(axis=0) > _SILENT_PURCHASES) & ~sold.any(axis=0)
        in_stock = (passed + exposure - 1).clip(0) * ~was_shut
        expected = (self.hourly * in_stock / dispersion).sum(axis=1)

        done = divide(usual.sum(), (self.hourly / dispersion).sum())
        stage = pace.stage_at(self.model["stages"], float(done))
        factor = pace.factors(stage, pace.log_paces(sold.sum(axis=1), expected))
        # The plan's own doubt, as about a new item, shrinks with each purchase that is seen.
        doubt = self.variation / (1 + self.variation * expected[:, None])
        variation = np.maximum(doubt, stage["variation"]) if done > 0 else self.variation
        return dataclasses.replace(self, hourly=self.hourly * factor[:, None], variation=variation)

    def with_store_forecast(self, hour: int, takings: float) -> "Outlook":
        """Moves `hour` and those after it toward a forecast of the store's `takings` in it.

        That forecast knows the last hours, the weather and the crowd outside.
        """
        worth = (self.hourly * self._column("worth")).sum(axis=0)
        own = divide(worth * self.model["taken_share"], self._column("takings_share").sum())
        if hour not in self.day.open_hours or not own.any():
            return self
        # In an hour with next to no trade, the ratio of two forecasts means little.
        cushion = 0.1 * own.sum() / len(self.day.open_hours)
        ratio = (takings + cushion) / (own[hour] + cushion)
        later = np.arange(HOURS) - hour
        weight = (later >= 0) * _CROWD_WEIGHT * _CROWD_FADE ** later.clip(0)
        # The takings that are added or taken away fade, so a quiet hour cannot swing a busy one.
        weight = weight * np.minimum((own[hour] + cushion) / (own + cushion), 1)
        return dataclasses.replace(self, hourly=self.hourly * (1 + weight * (ratio - 1)))

    def between(self, start: Values, end: Values) -> Demand:
        """Demand between two times, which broadcast against a column of the items."""
        share = self._passed(np.atleast_2d(end)) - self._passed(np.atleast_2d(start))
        mean = (self.hourly[:, None] * share.clip(0)).sum(axis=2)
        return Demand(mean, self._column("dispersion"), self.variation, self._column("is_whole"))

    def _passed(self, time: np.ndarray) -> np.ndarray:
        """The share of each hour's trade that lies before `time`, along a new last axis."""
        starts = np.arange(HOURS)
        lengths = (self.day.closes_at - starts).clip(1 / 60, 1)
        return ((time[..., None] - starts) / lengths).clip(0, 1)

    def _column(self, field: str) -> np.ndarray:
        return np.array([[dict(item)[field]] for item in self.items])


def _new_item(mean: float, sd: float, batch: float) -> ItemModel:
    """An item without history follows the store's hours. Half its variance is taken as noise."""
    is_whole = bool(batch == round(batch))
    noise = sd**2 / (2 * mean) if mean > 0 else 0
    return ItemModel(
        tilt=np.ones((2, HOURS)).tolist(),
        dispersion=float(np.clip(noise, 1, 2) if is_whole else max(noise, batch)),
        is_whole=is_whole,
        worth=0.0,
        takings_share=0.0,
    )
