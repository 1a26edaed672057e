"""Settings of the forecasts for new items."""

from dataclasses import dataclass

from shikomi.settings.fields import setting


@dataclass(frozen=True)
class LaunchSettings:
    first_month_days: int = setting(30, "Days that make the first month of a launch.", low=1)
