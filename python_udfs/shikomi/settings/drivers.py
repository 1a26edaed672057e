"""Settings of demand drivers and item clusters."""

from dataclasses import dataclass

from shikomi.settings.fields import setting


@dataclass(frozen=True)
class DriverSettings:
    driver_rank: int = setting(10, "Rank of the factorization machine.", low=1)
