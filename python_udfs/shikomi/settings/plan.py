"""Settings of the daily forecast and the production plan."""

from dataclasses import dataclass

from shikomi.settings.fields import setting


@dataclass(frozen=True)
class PlanSettings:
    plan_policy: str = setting(
        "least_cost", "x", choices=("least_cost", "waste_capped", "shortage_capped")
    )
