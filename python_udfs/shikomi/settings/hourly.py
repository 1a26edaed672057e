"""Settings of the hourly forecast."""

from dataclasses import dataclass

from shikomi.settings.fields import setting


@dataclass(frozen=True)
class HourlySettings:
    hourly_test_days: int = setting(
        56, "The last days, held out of training, that `hourly_backtest` covers.", low=0
    )
    sales_delay_hours: int = setting(
        0, "How old the newest sales are when an hourly forecast is made.", low=0
    )
