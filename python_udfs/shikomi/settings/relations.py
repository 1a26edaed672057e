"""Settings of item relations and closing-time waste."""

from dataclasses import dataclass

from shikomi.settings.fields import setting


@dataclass(frozen=True)
class RelationSettings:
    stock_hour: int | None = setting(
        None, "Clock hour of the stock reading. Unset, 3 hours before closing.", low=0, high=23
    )
